// The workbench's commands at the prompt, such as ,load and ,show.
#pragma once

#include "workbench/cli/workspace.hpp"

namespace triglot::workbench {

std::vector<ReplCommand> repl_commands(Workspace& workspace);

// Such as ", with lexical scope". Nothing for a language without variables.
std::string describe_scope(Session& session);

}  // namespace triglot::workbench
