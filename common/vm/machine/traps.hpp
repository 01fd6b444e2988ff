// Reports the machine's steps to a debugger.
//
// No instruction checks for a debugger. While one is listening, the linker sends each instruction that
// starts a step, and each return, to a trap in place of its handler. The trap reports it here, and then goes
// on to the handler. So any code can be stopped in, though it was compiled before anybody asked.
#pragma once

#include "common/eval/debug_listener.hpp"
#include "common/vm/machine/call_stack.hpp"

namespace triglot {

// For the instruction that the stack is about to run.
void report_trap(CallStack& stack, DebugListener& debugger);

}  // namespace triglot
