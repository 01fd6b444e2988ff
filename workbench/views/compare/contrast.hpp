// Runs a program under both policies, and finds where the runs part.
//
// A run may have fifty million events, so a first pass keeps only a window of them, and digests of the
// rest. If the digests first differ outside the window, both sides run again with the window there.
// A last, short pass comes back to the few events that matter, and looks at their frames.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Contrast {
    Side lexical;
    Side dynamic;
    std::vector<Divergence> divergences;  // The first at each place, in order.
    std::uint64_t left_out = 0;           // Further places.
    std::optional<SourcePlace> parted;
    bool followed_to_end = true;  // False if the runs were still in step when the window ended.
};

// `seconds_each` is the time limit of each side, or zero for none.
Contrast contrast_scopes(const Experiment& experiment, double seconds_each = 0);

}  // namespace triglot::workbench
