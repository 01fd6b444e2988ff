#include "common/eval/textbook_engine.hpp"

#include <atomic>
#include <deque>

#include "common/eval/calling.hpp"
#include "common/limits/work.hpp"

namespace triglot {
namespace textbook {
namespace {

using Next = Registers::Next;

// Whether the step that failed was working out a value, so that a handler's result can be that value.
bool has_replaceable_value(const Registers& r) {
    return r.is_in_program() &&
           (r.next == Next::Apply || (r.next == Next::Eval && r.expression->as<core::Variable>()));
}

// Whether the expression that failed is the name of the procedure in a call.
bool is_reading_procedure(const Registers& r) {
    const auto* call =
        r.continuation.is(Then::NextOfCall) ? r.continuation.expression()->as<core::Call>() : nullptr;
    return r.next == Next::Eval && call != nullptr && call->procedure == r.expression;
}

// Returns false if `visit` did.
bool walk_run(const Registers& r, const std::function<bool(const ActiveCall&)>& visit) {
    const ProcedureCode* code = r.environment.code();
    Span span = r.span();
    Continuation link = r.continuation;
    for (Position depth = r.depth; !link.is_empty(); --depth) {
        if (code != nullptr) {
            ActiveCall call{*code, span};
            if (const Cell& tail_call = r.tail_call_into_library;
                code->procedure.is_library && tail_call.owner == depth) {
                call.tail_caller = &ProcedureCode::of(tail_call.value.car());
                call.tail_call = value_to_span(tail_call.value.cdr());
            }
            if (!visit(call)) return false;
        }
        while (!link.is(Then::Return)) link = link.rest();
        const core::Expression* call = link.expression();
        link = link.rest();
        code = link.is_empty() || call == nullptr ? nullptr : link.environment().code();
        if (code != nullptr) span = call->span;
    }
    return true;
}

class TextbookEngine final : public Engine, RootSet {
public:
    explicit TextbookEngine(Interpreter& interpreter)
        : RootSet(interpreter.heap()), interpreter_(interpreter) {
        if (interpreter.options().observer != nullptr) interpreter.variables().bindings.watch();
    }

    Value prepare(const core::Expression& expression, EvalContext context, LastCall last_call) override {
        return close_expression(interpreter_, expression, context, last_call);
    }
    Value make_procedure(const core::Expression& lambda, ExecutionMode mode) override {
        return close_lambda(interpreter_, lambda, mode);
    }

    Position begin_run(Value procedure, std::span<const Value> arguments) override {
        const Frame frame = current_frame();
        const Position depth = position();
        Registers& r = runs_.emplace_back(interpreter_, tail_call_into_library_);
        r.environment.frame = frame;
        r.depth = depth;
        try {
            call_from_engine(r, procedure, arguments);
        } catch (...) {
            runs_.pop_back();
            throw;
        }
        return r.depth;
    }

    Value continue_run() override {
        Registers& r = runs_.back();
        const bool collects_at_every_call = interpreter_.options().collect_at_every_safe_point;
        const bool is_watched = interpreter_.notifier().is_watched();
        HeartbeatCounter work;
        while (!r.continuation.is_empty()) {
            if (work.count(HeartbeatCounter::slow_step)) heartbeat();
            if (wants_safe_point_.load(std::memory_order_relaxed) ||
                (collects_at_every_call && r.next == Next::Apply)) {
                safe_point();
            }
            if (is_watched) announce(r);
            switch (r.next) {
                case Next::Eval: eval(r); break;
                case Next::Apply: apply(r); break;
                case Next::Resume: resume(r); break;
            }
        }
        return r.value;
    }

    void call_handler(Value handler, Value argument) override {
        Registers& r = runs_.back();
        if (!has_replaceable_value(r)) {
            r.wait(Then::Fail);
        } else {
            // If there is no such procedure, it is the whole call that needs a value.
            if (is_reading_procedure(r)) r.stop_waiting();
            r.wait(Then::Recover);
        }
        call_from_engine(r, handler, {&argument, 1});
    }

    void end_run() override { runs_.pop_back(); }
    void request_safe_point() override { wants_safe_point_.store(true, std::memory_order_relaxed); }

    Position position() const override { return runs_.empty() ? 0 : runs_.back().depth; }
    Frame current_frame() const override { return runs_.empty() ? Frame() : runs_.back().environment.frame; }
    Place find_by_name(Cell& name) override {
        return textbook::find_by_name(interpreter_.variables(), name, current_frame());
    }

    // If the procedure or one of its blocks has the name already, as a loop's variable, say, that one serves.
    void declare_local(Cell& name, Value value) override {
        Variables& variables = interpreter_.variables();
        for (Frame frame = current_frame();; frame = frame.parent()) {
            if (const std::optional<Binding> known = variables.frames.find_here(frame, name))
                return variables.store({known->object}, value);
            if (frame.kind() != Frame::Kind::Call) continue;
            variables.frames.bind_under(current_frame(), frame, name, value, interpreter_.current_span());
            return;
        }
    }

    void walk_calls(Runs runs, const std::function<bool(const ActiveCall&)>& visit) const override {
        for (auto run = runs_.rbegin(); run != runs_.rend(); ++run) {
            if (!walk_run(*run, visit) || runs == Runs::Innermost) return;
        }
    }

private:
    void trace(Tracer tracer) override { tracer(tail_call_into_library_.value); }

    void safe_point() {
        wants_safe_point_ = false;
        poll_limits();
        interpreter_.runner().collect_if_due();
    }

    // The library's code is not shown to an observer, but its calls count as work.
    static void announce(const Registers& r) {
        if (Notifier* watcher = r.watcher()) {
            if (r.next == Next::Eval) watcher->on_eval(*r.expression, r.environment.frame);
            if (r.next == Next::Apply) watcher->on_apply(r.span());
        } else if (r.next == Next::Apply && r.environment.code() != nullptr) {
            count_work(1);
        }
    }

    Interpreter& interpreter_;
    std::deque<Registers> runs_;  // The last is running, and each other waits in a primitive for the next.
    Cell tail_call_into_library_;
    std::atomic<bool> wants_safe_point_ = false;
};

}  // namespace
}  // namespace textbook

std::unique_ptr<Engine> make_textbook_engine(Interpreter& interpreter) {
    return std::make_unique<textbook::TextbookEngine>(interpreter);
}

}  // namespace triglot
