// Makes the frames that the fast lexical form did without, from one call's registers: see ScopeEntry.
//
// Not every value can be had. A closure captures only the variables that it uses, and a collection drops the
// value of one that will not be used again. Such a variable is bound to Value::unbound().
#pragma once

#include "common/eval/call_frames.hpp"
#include "common/vm/machine/call_stack.hpp"

namespace triglot {

// Gives the innermost frame.
Frame frame_from_registers(const CallStack::Call& call, Frames& frames, CallFrames& result);

}  // namespace triglot
