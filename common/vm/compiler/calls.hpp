// Calls: of a loop, of an inlined primitive, or of a procedure that is not known until the call is made.
//
// A callee's frame starts inside its caller's, just above the registers in use, so the arguments are
// evaluated right where the callee will look for them. For (f a b c), with registers 0 to 3 in use:
//
//     the caller's   R[4]             R[5]   R[6]   R[7]   R[8]
//     holds          return address   f      a      b      c
//     the callee's   R[-1]            R[0]   R[1]   R[2]   R[3]
#pragma once

#include "common/vm/compiler/code_generator.hpp"

namespace triglot::compiler {

void compile_call(CodeGenerator& generator, const core::Call& call, Span span, Target target);

// Jumps to the label if the call's truth is `jump_if`.
Site& emit_inlined_test(CodeGenerator& generator, const InlinedCall& inlined, Span span, bool jump_if,
                        Label& label);

}  // namespace triglot::compiler
