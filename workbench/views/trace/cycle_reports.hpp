// The evals and applies of a run, as text and as JSON.
#pragma once

#include "workbench/views/trace/cycle.hpp"

namespace triglot::workbench {

std::string cycle_text(const Cycle& cycle);
std::string cycle_json(const Cycle& cycle);

}  // namespace triglot::workbench
