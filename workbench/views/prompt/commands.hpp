// The views at the prompt: ,env ,trace and ,compare. A client hands them to its Console.
#pragma once

#include "workbench/session/console.hpp"
#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

// The style is asked for each time, since a window can change its size.
std::vector<ConsoleCommand> view_commands(std::function<TextStyle()> style);

}  // namespace triglot::workbench
