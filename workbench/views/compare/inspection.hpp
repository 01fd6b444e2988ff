// Runs a program again under each policy, as far as some chosen events, and writes down each search.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Inspection {
    std::vector<Divergence> divergences;
    std::optional<SourcePlace> landmark;
};

// `accesses` are the indexes of events that are reads or assignments, in order. `landmark` is that of
// an event no earlier than those, whose place is wanted.
Inspection inspect(const Experiment& experiment, std::span<const std::uint64_t> accesses,
                   std::optional<std::uint64_t> landmark);

}  // namespace triglot::workbench
