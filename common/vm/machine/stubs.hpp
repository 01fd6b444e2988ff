// A few instructions, written by hand, for the moments when a frame belongs to no procedure.
//
// Outside the dispatch loop, the machine must always be about to run some instruction in some frame. But
// when a run starts, or a continuation is called, all it has is a procedure to apply or a value to return.
// It then puts those in a frame, and goes to a stub that does just that.
#pragma once

#include "common/vm/bytecode/linker.hpp"
#include "common/vm/machine/call_stack.hpp"

namespace triglot {

class Stubs final : RootSet {
public:
    Stubs(Heap& heap, Linker& linker);

    // Each takes over the stack's current frame.
    void start_returning(CallStack& stack, Value result) const {
        stack.frame[0] = closure_;
        stack.frame[value_register] = result;
        stack.instruction = first_ + ReturnStub;
    }
    void start_applying(CallStack& stack, Value procedure, Value argument_list) const {
        start_returning(stack, procedure);
        stack.frame[list_register] = argument_list;
        stack.instruction = first_ + ApplyStub;
    }

    // The return address of the lowest frame in a stack's buffer. Returning there leads to an Underflow.
    const Instruction* bottom() const { return first_ + BottomStub; }
    bool is_at_underflow(const CallStack& stack) const { return stack.instruction == first_ + UnderflowStub; }
    static Value underflow_result(const CallStack& stack) { return stack.frame[value_register]; }

private:
    enum Index : std::uint8_t { ApplyStub, ReturnStub, BottomStub, UnderflowStub, StubCount };
    static constexpr Register value_register = 1, list_register = 2;

    void trace(Tracer tracer) override { tracer(closure_); }

    Value closure_;
    const Instruction* first_;
};

}  // namespace triglot
