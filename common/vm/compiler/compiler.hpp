// The first half of eval: from a core expression to a closure over register bytecode.
//
//   unit.hpp        the form and policy that the code is compiled for, and what is known of each variable
//   analysis.cpp    finds which variables are assigned or captured, and which lambdas are only loops
//   function.hpp    generates the code of one lambda; its parts are in the files that it names
//   assembler.hpp   instructions, labels and registers
#pragma once

#include "common/eval/interpreter.hpp"

namespace triglot {

// A top-level form keeps its frame, so that a backtrace can end with the form's own place.
enum class LastCall : std::uint8_t { IsTailCall, KeepsFrame };

// A procedure of no arguments that evaluates the expression.
Value compile_expression(Interpreter& interpreter, const core::Expression& expression,
                         Environment environment, LastCall last_call);

Value compile_procedure(Interpreter& interpreter, const core::Expression& lambda, ExecutionMode mode);

}  // namespace triglot
