// The errors that an engine itself raises, worded once for both engines, and the backtrace that says
// where in the user's program they happened.
#pragma once

#include "common/eval/primitive.hpp"
#include "common/eval/procedure.hpp"

namespace triglot {

// A variable held `marker` in place of a value. `cell` is null for a variable that has none.
Error no_value_error(Interpreter& interpreter, Symbol name, const Cell* cell, Value marker, Span span);
Error arity_error(const Primitive& primitive, std::size_t given);
Error arity_error(Interpreter& interpreter, const ProcedureInfo& procedure, std::size_t given);
Error not_a_procedure_error(Interpreter& interpreter, Value value);
Error nothing_to_exit_error();
// An error's handler has returned, at a place where no value can stand in for what failed.
Error handler_returned_error();
// If the error says no more than that the time or memory limit was reached, adds in which procedure.
void explain_limit(Interpreter& interpreter, Error& error);

// Of the innermost expression under way that the user wrote.
Span find_users_span(const Interpreter& interpreter);
void fill_backtrace(const Interpreter& interpreter, Error& error);

}  // namespace triglot
