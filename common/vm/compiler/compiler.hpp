// The first half of eval: from a core expression to a closure over register bytecode.
//
//   unit.hpp        the form and policy that the code is compiled for, and what is known of each variable
//   analysis.cpp    finds which variables are assigned or captured, and which lambdas are only loops
//   function.hpp    generates the code of one lambda; its parts are in the files that it names
//   assembler.hpp   instructions, labels and registers
#pragma once

#include "common/eval/interpreter.hpp"

namespace triglot {

class Machine;

// A procedure of no arguments that evaluates the expression.
Value compile_expression(Machine& machine, const core::Expression& expression, EvalContext context,
                         LastCall last_call);

Value compile_procedure(Machine& machine, const core::Expression& lambda, ExecutionMode mode);

}  // namespace triglot
