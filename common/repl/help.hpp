// What ,help prints.
#pragma once

#include "common/repl/repl.hpp"

namespace triglot {

std::string help_on_commands(const std::vector<ReplCommand>& commands);

// Describes a built-in name, or lists the names of a topic. Throws an Error if it is neither.
std::string help_on(std::string_view name, const Language& language);

}  // namespace triglot
