// What no flag can check alone: that the flags and the files of a request make sense together.
#pragma once

#include "workbench/cli/options.hpp"

namespace triglot::workbench {

// Also settles a subcommand's format. Throws a UsageError.
void check_request(Request& request);

}  // namespace triglot::workbench
