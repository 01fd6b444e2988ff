// Tells the Observer, if there is one, what the textbook engine is doing. It leaves out what the user
// did not write: library code, and hidden variables.
#pragma once

#include "common/core/expression.hpp"
#include "common/eval/observer.hpp"
#include "common/scope/variables.hpp"
#include "common/source/sources.hpp"

namespace triglot {

class Notifier final : RootSet {
public:
    Notifier(Heap& heap, Observer* observer, BindingStack& bindings, const Sources& sources)
        : RootSet(heap), observer_(observer), bindings_(bindings), sources_(sources) {}

    bool is_watched() const { return observer_ != nullptr; }

    // These are for the program's own code, and only when it is watched.
    void on_eval(const core::Expression& expression, Frame frame);
    void on_step(Span span, Frame frame);
    void on_apply(Span call);
    void on_primitive(const Primitive& primitive, std::span<const Value> arguments, Value result, Span call);
    void on_enter(Value procedure, Frame frame, Frame caller, Position position);
    bool follows(Value built_in) { return observer_->follows(built_in, newest_call_); }
    void on_enter_built_in(Value procedure, std::span<const Value> arguments, Position position);
    void on_block(Frame frame, Span span);
    // The call at this position has gone on to a block that it will end in. A jump back to before the block
    // is then reported as leaving the call and entering it again, since it undoes part of the call.
    void on_last_block(Position position);

    // These are for any code.
    void on_access(Access::Action action, Span span, const Cell& name, Frame from, Place place,
                   Value new_value) {
        if (is_watched()) report_access(action, span, name, from, place, new_value);
    }
    bool is_open_at(Position position) const { return open_call_.owner == position; }
    void on_return(Value result) { observer_->on_leave(result); }
    // A jump is taking this cell off the binding stack, or has put it back.
    void on_unbinding(const Cell& cell);
    void on_rebound(const Cell& cell);

private:
    void trace(Tracer tracer) override { tracer(open_call_.value); }
    void report_access(Access::Action action, Span span, const Cell& name, Frame from, Place place,
                       Value new_value);

    Observer* observer_;
    BindingStack& bindings_;
    const Sources& sources_;
    Span newest_call_;  // If the library calls the program back, the program's own last call stands for it.
    // Bound to the frame of each call that the observer has been told of, or to the procedure if that is
    // built in. So however control leaves a call or comes back into it, the binding stack shows which calls
    // those are.
    Cell open_call_;
};

}  // namespace triglot
