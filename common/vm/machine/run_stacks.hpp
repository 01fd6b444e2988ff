// The call stack of each run under way.
//
// There is usually one run. But a procedural macro runs while `eval` is expanding it, inside the run that
// called `eval`. That inner run gets a stack of its own, whose positions go on from the outer one's.
#pragma once

#include "common/vm/machine/call_stack.hpp"

namespace triglot {

class RunStacks final : RootSet {
public:
    // `underflow` is as for CallStack.
    RunStacks(Heap& heap, const Instruction* underflow)
        : RootSet(heap), current(heap, underflow), heap_(heap) {}

    // Leaves `current` with one empty frame, and gives that frame's position.
    Position begin_run(Register largest_frame);
    // Says whether an outer run goes on.
    bool end_run();

    std::span<const CallStack> suspended() const { return suspended_; }  // Outermost first.

    // The innermost run's. Stacks are moved in and out of it, so a reference to it stays right.
    CallStack current;

private:
    void trace(Tracer tracer) override;
    void prepare_to_trace() override;

    Heap& heap_;
    std::vector<CallStack> suspended_;
    std::vector<CallStack> spare_;  // Kept for their buffers, since a program may expand many macros.
};

}  // namespace triglot
