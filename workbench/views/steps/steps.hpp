// `triglot steps`: the substitution model for Scheme and Calculator, one rewriting a line.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

int run_steps(const Invocation& invocation);

}  // namespace triglot::workbench
