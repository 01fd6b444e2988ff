// Runs a program again under each policy, as far as some chosen uses of variables, and writes down the
// frames that each run searched for the name.
#pragma once

#include <span>

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Searches {
    std::vector<Divergence> divergences;
    std::optional<SourcePlace> last_in_step;
};

// `accesses` are the indexes of events that are reads or assignments, in order. `last_in_step` is that
// of an event no earlier than those, of which only the place is wanted.
Searches record_searches(const Experiment& experiment, PolicyPair policies,
                         std::span<const std::uint64_t> accesses, std::optional<std::uint64_t> last_in_step);

}  // namespace triglot::workbench
