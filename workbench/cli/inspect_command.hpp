// The command `triglot inspect`.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

int run_inspect(const Invocation& invocation);

}  // namespace triglot::workbench
