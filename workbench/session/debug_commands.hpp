// The debugger's comma commands.
#pragma once

#include "workbench/session/console.hpp"

namespace triglot::workbench {

std::vector<ConsoleCommand> debug_commands();

// Sets a breakpoint, given as for ,break. Gives a sentence that says where. Throws a UsageError.
// `program` is a file that is about to run, if there is one.
std::string add_breakpoint(Session& session, std::string_view text, const SourceText* program = nullptr);

}  // namespace triglot::workbench
