// Moves the machine from one frame to another, outside the dispatch loop: into a callee, out of calls that
// will never return, or over to a continuation.
//
// Nothing here runs any code. Each method only leaves the stack's `frame` and `instruction` at the place
// where the dispatch loop is to go on.
#pragma once

#include "common/eval/interpreter.hpp"
#include "common/vm/machine/backtracer.hpp"
#include "common/vm/machine/call_out.hpp"
#include "common/vm/machine/stubs.hpp"

namespace triglot {

class ControlFlow {
public:
    ControlFlow(Interpreter& interpreter, CallStack& stack, const Stubs& stubs, const Linker& linker,
                Backtracer& backtracer)
        : interpreter_(interpreter), stack_(stack), stubs_(stubs), linker_(linker), backtracer_(backtracer) {}

    // These three make a call on behalf of the current instruction.
    void enter(Value closure, std::span<const Value> arguments, AfterCall after);
    void call_out(Value procedure, Value argument_list, AfterCall after);
    void call_with_continuation(Value procedure, AfterCall after);

    // These two take over the current frame.
    void start_returning(Value result) { stubs_.start_returning(stack_, result); }
    void start_applying(Value procedure, Value argument_list) {
        stubs_.start_applying(stack_, procedure, argument_list);
    }

    // These three drop frames, and one of the two above must follow.

    // Goes to the frame of the call that took the continuation.
    void reinstate(CapturedContinuation continuation);
    // Goes to the frame at `position`. Its bindings stay in force until it returns.
    void unwind_to(Position position);
    // Likewise, for Logo's `output` and `goto`: the call that the frame was making has no result to check.
    void cut_short(Position position);

private:
    void prepare_callee_frame(AfterCall after, bool callee_is_in_library = false);

    Interpreter& interpreter_;
    CallStack& stack_;
    const Stubs& stubs_;
    const Linker& linker_;
    Backtracer& backtracer_;
};

}  // namespace triglot
