// Conditionals, and expressions that are wanted only for their truth.
//
// A test is compiled straight to a jump, and no boolean is made. The test of (if (and (< a b) (p x)) ...)
// becomes two instructions that each jump to the alternative, with the call of p between them.
#pragma once

#include "common/vm/compiler/code_generator.hpp"

namespace triglot::compiler {

void compile_conditional(CodeGenerator& generator, const core::Conditional& conditional, Span span,
                         Target target);

// Jumps to the label if the test's truth is `jump_if`, and otherwise goes on.
void branch(CodeGenerator& generator, const core::Expression& test, bool jump_if, Label& label);

}  // namespace triglot::compiler
