// The forms of the textbook engine that act on the calls under way, and not on values:
//
//     Exit      Logo's `output` and `stop`, which leave a procedure from anywhere inside it
//     Expect    Logo's rule that an input must give a value, and an instruction must not
//     FluidLet  state that lasts as long as a body runs, such as `repcount` or Scheme's handlers
//
// The hard part is that none of them may spoil a tail call. In `output f :x`, the continuation has a Check
// and an Exit waiting when f is applied, and a loop written so must still run in constant space.
#pragma once

#include "common/eval/registers.hpp"

namespace triglot::textbook {

// The rest of `resume`.
void resume_control(Registers& r, Continuation link);

// For a call that is about to start. If only a Check and an Exit lie between it and the end of its
// procedure, this deals with them in advance, leaves a Return first in the continuation, and gives true.
bool make_tail_call(Registers& r);

// The procedure that is starting at this depth is the one that an Exit now leaves.
void begin_activation(Registers& r, Value procedure);

// Abandons all that the call at this depth is doing, and leaves its Return first in the continuation.
void unwind_to(Registers& r, Position depth);
// The same for an activation, which also stops expecting anything of the call that it was making.
void cut_short(Registers& r, Position depth);

// Control has gone from the running procedure to some other place in the continuation. The registers
// must not point into its body any longer, as nothing may be keeping that alive.
void leave_procedure(Registers& r);

}  // namespace triglot::textbook
