// `triglot diagram`, and `,env` at the prompt.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

int run_diagram(const Invocation& invocation);

// The text form of what the session has defined, and of all that it points to.
std::string environment_text(Session& session);

}  // namespace triglot::workbench
