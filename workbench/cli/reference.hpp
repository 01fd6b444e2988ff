// `triglot reference`: a language's reference page, made from the declarations of its built-in names.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

int run_reference(const Invocation& invocation);

}  // namespace triglot::workbench
