// Lists the calls under way, for an error's place and its backtrace.
//
// A tail call leaves no frame behind. If (define (f x) (map car x)) fails inside `map`, the stack holds only
// the library's code, though the user should be shown the call in f. So when the program makes a tail call
// into the library, that call is noted on the binding stack, where returns and continuations keep it right.
// It is reported along with the library frame that took its place. The textbook engine does the same.
#pragma once

#include "common/eval/engine.hpp"
#include "common/vm/machine/run_stacks.hpp"

namespace triglot {

class Backtracer final : RootSet {
public:
    Backtracer(Heap& heap, BindingStack& bindings) : RootSet(heap), heap_(heap), bindings_(bindings) {}

    // The note has the shape of a closure of the caller, which keeps its code alive. It has none of the
    // captured variables, since one might be the start of a stream that the callee walks for ever.
    TRIGLOT_INLINE void note_call_into_library(Value caller, const Instruction* call, Position position) {
        const Value note =
            heap_.make_unfilled(Header::of(Type::Closure, 2, Header::all_traced), Value::closure_tag);
        note.closure_slots()[0] = caller.closure_slots()[0];
        note.closure_slots()[1] = Value::pointer(call);
        bindings_.bind(tail_call_, note, position);
    }

    const Cell& tail_call_cell() const { return tail_call_; }  // It is bound to the notes.
    // The call that made a note, which has no registers left.
    static CallStack::Call noted_call(Value note, Position position) {
        return {Code::of(note), note.closure_slots()[1].as_pointer<const Instruction>(), position, {}};
    }

    // As Engine::walk_calls.
    void walk(const RunStacks& stacks, Engine::Runs runs,
              const std::function<bool(const ActiveCall&)>& visit) const;

private:
    void trace(Tracer tracer) override { tracer(tail_call_.value); }
    ActiveCall describe(const CallStack::Call& call) const;

    Heap& heap_;
    BindingStack& bindings_;
    Cell tail_call_;
};

}  // namespace triglot
