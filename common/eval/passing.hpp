// Deep binding: what becomes of a procedure when it is passed as an argument.
//
// Under a policy that closes_arguments(), the receiver gets a copy of the closure. In place of a frame the
// copy holds a pair: the frame in which the operand was evaluated, and the original. Its calls extend that
// frame, and passing it on changes nothing. The original is untouched, so a call by its own name still
// extends the caller's frame.
#pragma once

#include <span>

#include "common/eval/procedure.hpp"

namespace triglot {

// The frame that this closure was closed over when it was passed. Nothing if it has not been.
std::optional<Frame> frame_passed_from(Value closure);

// Whether a call of this procedure closes its arguments. The variables of a block are not parameters.
bool receives_arguments(Value procedure);
// Replaces each of the program's procedures among them by its copy, unless it is one already.
void close_arguments(Heap& heap, std::span<Value> arguments, Frame caller);

// For eq? and the like, which must not tell a copy from its original.
Value original_procedure(Value closure);

}  // namespace triglot
