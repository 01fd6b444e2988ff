// Runs a program under both policies, and finds the divergences and where the runs part.
//
// Each run becomes a row of events (see event_observer.hpp), and the rows are compared. A row may have
// fifty million events, which is too many to keep. So there are up to three passes:
//
//  1. Keep the first events, and a digest of each block of all of them. Equal digests mean equal runs.
//  2. If the digests first differ beyond the events that were kept, run again and keep those around there.
//  3. Run again as far as the few events that differ, and write down their frames (see searches.hpp).
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct PairedRuns {
    Side first;
    Side second;
    std::vector<Divergence> divergences;  // The first at each place, in order.
    std::uint64_t left_out = 0;           // Further places.
    std::optional<SourcePlace> parted;
    bool followed_to_end = true;   // False if the runs were still in step when the window ended.
    bool ran_out_of_time = false;  // Before the later passes were done, so a divergence may be missing.
};

// `seconds_each` is the time limit of each side, or zero for none.
PairedRuns run_both(const Experiment& experiment, PolicyPair policies, double seconds_each = 0);

}  // namespace triglot::workbench
