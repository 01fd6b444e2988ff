// Reads the command line. This is the only part that knows CLI11, which is slow to compile.
#pragma once

#include <variant>

#include "workbench/cli/options.hpp"

namespace triglot::workbench {

// A request, or the text that answers --help or --version. Throws a UsageError. The flags change a copy
// of `defaults`: see command_line_defaults.
std::variant<Request, std::string> parse_arguments(std::vector<std::string> arguments,
                                                   const RunOptions& defaults);

}  // namespace triglot::workbench
