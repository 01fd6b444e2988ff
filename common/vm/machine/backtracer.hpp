// Lists the calls under way, for an error's place and its backtrace.
//
// A tail call leaves no frame behind. If (define (f x) (map car x)) fails inside `map`, the stack holds only
// the library's code, though the user should be shown the call in f. So the program's last tail call is
// remembered, and is reported along with the library frame that took its place.
#pragma once

#include "common/eval/engine.hpp"
#include "common/vm/machine/run_stacks.hpp"

namespace triglot {

class Backtracer final : RootSet {
public:
    explicit Backtracer(Heap& heap) : RootSet(heap) {}

    // The library's tail calls are noted too, and never read: a store is quicker than a test and a branch.
    TRIGLOT_INLINE void note_tail_call(const Instruction* call, Position position, int is_in_library) {
        last_tail_calls_[is_in_library] = {call, position};
    }
    void forget_tail_call() { last_tail_calls_[programs] = {}; }

    // As Engine::walk_calls.
    void walk(const RunStacks& stacks, Engine::Runs runs,
              const std::function<bool(const ActiveCall&)>& visit) const;

private:
    struct TailCall {
        const Instruction* instruction = nullptr;
        Position position = no_position;
    };
    static constexpr int programs = 0;

    void trace(Tracer tracer) override;
    ActiveCall describe(const CallStack::Call& call) const;

    TailCall last_tail_calls_[2];  // The program's, and the library's.
};

}  // namespace triglot
