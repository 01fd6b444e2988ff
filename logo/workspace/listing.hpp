// Writes things in the workspace as the instructions that would make them again, for po, save and trace.
#pragma once

#include <string>

#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

// An expression that has this value, such as "|a b| or [a b] or 7.
std::string as_expression(Value value);

std::string make_instruction(Heap& heap, Symbol variable, Value value);                  // Make "size 10
std::string property_instruction(Heap& heap, Symbol list, Value property, Value value);  // Pprop "cat "legs 4
std::string properties_text(Heap& heap, const PropertyLists& lists,
                            Symbol name);  // A line for each property.

// These are for a procedure that the program has defined.
const Dialect& dialect_of(const DialectMap& dialects, const Procedure& procedure);
Value title_of(Heap& heap, const Procedure& procedure,
               const Dialect& dialect);  // As a list, such as [to square :size].
std::string title_text(Heap& heap, const Procedure& procedure, const Dialect& dialect);
// As it was typed, if it was.
std::string definition_text(Interpreter& interpreter, const Procedure& procedure, const Dialect& dialect);

// Raises the error that fits if the name is unknown or built in.
const Procedure& defined_procedure(Workspace& workspace, Symbol name);

}  // namespace triglot::logo
