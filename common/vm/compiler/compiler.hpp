// The compiler: from a core expression to a closure over register bytecode. It makes two passes.
//
// The first, in analysis.hpp, finds out how each variable is used, and so where to keep it. The second, in
// code_generator.hpp, walks each lambda's body and emits its instructions. What the passes share is in
// compilation.hpp.
#pragma once

#include "common/eval/interpreter.hpp"
#include "common/vm/bytecode/linker.hpp"

namespace triglot::compiler {

// The parts of a machine that code is compiled against.
struct Runtime {
    Interpreter& interpreter;
    Linker& linker;
    Cell& current_frame;  // Holds the frame that framed code is running in.
};

// A procedure of no arguments that evaluates the expression.
Value compile_expression(Runtime runtime, const core::Expression& expression, EvalContext context,
                         LastCall last_call);

Value compile_procedure(Runtime runtime, const core::Expression& lambda, ExecutionMode mode);

}  // namespace triglot::compiler
