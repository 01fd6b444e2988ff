// Loops: While, and the lambdas that the analysis found to be nothing but loops.
//
// For (let count ((i 0)) (if (< i 10) (count (+ i 1)) i)), no closure is made. The variable i is a register
// of the procedure around it, and the call of count overwrites that register and jumps back.
#pragma once

#include "common/vm/compiler/code_generator.hpp"

namespace triglot::compiler {

void compile_while(CodeGenerator& generator, const core::While& loop, Span span, Target target);

// The body of a Let whose last variable is a loop, and the body of that loop.
void compile_loop(CodeGenerator& generator, const core::Let& let, Span span, Target target);

Local* loop_called_by(Compilation& compilation, const core::Call& call);  // Null if it calls no loop.
void compile_loop_call(CodeGenerator& generator, Local& loop, Operands operands, Span span);

}  // namespace triglot::compiler
