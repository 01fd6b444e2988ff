// Writes things in the workspace as the instructions that would make them again.
#pragma once

#include <string>

#include "common/language/language.hpp"
#include "logo/workspace/procedure.hpp"

namespace triglot::logo {

class Logo;
class Workspace;

std::string make_instruction(Heap& heap, Symbol variable, Value value);
std::string property_instruction(Heap& heap, Symbol list, Value property, Value value);

// The title as a list, such as [to square :size], for a procedure that the program has defined.
Value title_of(Heap& heap, const Procedure& procedure);
// Raises the error that fits if the name is unknown or built in.
const Procedure& defined_procedure(Logo& logo, Symbol name);

// One entry for each built-in procedure.
std::vector<HelpEntry> help_entries(Workspace& workspace);

}  // namespace triglot::logo
