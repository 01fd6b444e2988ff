// Let: the core form behind Scheme's `let`, `letrec` and inner definitions.
//
// Its variables take the next free registers, so in the fast lexical form a Let costs nothing but
// evaluating its values.
#pragma once

#include "common/vm/compiler/code_generator.hpp"

namespace triglot::compiler {

void compile_let(CodeGenerator& generator, const core::Let& let, Span span, Target target);

}  // namespace triglot::compiler
