// Lambdas: the code that starts a procedure, and the instruction that makes its closure.
//
// A closure is flat. It holds a copy of each outer variable that its body uses, and no link to the rest.
// In (lambda (x y) (lambda () x)), the inner closure is two words: its code's entry, and x.
#pragma once

#include "common/vm/compiler/code_generator.hpp"

namespace triglot::compiler {

// The code of a procedure of no arguments that evaluates the expression.
Code& compile_top_level(Compilation& compilation, const core::Expression& expression, LastCall last_call);
Code& compile_outermost_lambda(Compilation& compilation, const core::Expression& lambda);

void compile_lambda(CodeGenerator& generator, const core::Expression& lambda, Target target);

// Of two procedures that call each other, the first is made before the second exists. Its slot for the
// second is filled in afterwards.
struct UnfilledSlot {
    Register closure;
    std::int32_t slot;
    const Local* variable;
};

// Makes the closure in the register of a recursive Let's variable, and adds to `unfilled`.
void compile_recursive_lambda(CodeGenerator& generator, const core::Expression& lambda, const Local& variable,
                              std::vector<UnfilledSlot>& unfilled);

}  // namespace triglot::compiler
