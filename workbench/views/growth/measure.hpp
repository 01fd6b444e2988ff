// Watches one call at each size, and counts its steps, calls and depth.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/growth/growth.hpp"

namespace triglot::workbench {

// Each size runs in a fresh session, after the experiment's programs. Throws a UsageError if `call` has no N.
Growth measure_growth(Experiment experiment, const std::string& call,
                      const std::vector<std::uint64_t>& sizes);

}  // namespace triglot::workbench
