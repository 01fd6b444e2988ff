#include "common/eval/textbook_engine.hpp"

#include <atomic>
#include <deque>
#include <unordered_map>

#include "common/eval/announcing.hpp"
#include "common/eval/call_frames.hpp"
#include "common/eval/calling.hpp"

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

// Gives `visit` each call, with its frame and its depth. Returns false if `visit` did.
template <class Visit>
bool walk_run(const Registers& r, const Visit& visit) {
    Environment environment = r.environment;
    Span span = r.span();
    Continuation link = r.continuation;
    for (Position depth = r.depth; !link.is_empty(); --depth) {
        if (const ProcedureCode* code = environment.code()) {
            ActiveCall call{*code, span};
            if (const Cell& tail_call = r.tail_call_into_library;
                code->procedure.is_library && tail_call.owner == depth) {
                call.tail_caller = &ProcedureCode::of(tail_call.value.car());
                call.tail_call = value_to_span(tail_call.value.cdr());
            }
            if (!visit(call, environment.frame, depth)) return false;
        }
        while (!link.is(Then::Return)) link = link.rest();
        const core::Expression* call = link.expression();
        const Frame frame = link.callers_frame();
        link = link.rest();
        environment = link.is_empty() || call == nullptr ? Environment() : link.environment();
        environment.frame = frame;
        if (environment.code() != nullptr) span = call->span;
    }
    return true;
}

// A library procedure makes no frame, so it still has that of the call which it took the place of.
void find_frames_of(const Registers& r, CallFrames& result) {
    std::unordered_map<Position, Value> tail_calls;
    r.variables.bindings.for_each_of(r.tail_call_into_library, [&](Position depth, Value note) {
        tail_calls.try_emplace(depth, note);
        return tail_calls.size() < CallFrames::most_calls;
    });
    walk_run(r, [&](const ActiveCall& call, Frame frame, Position depth) {
        const ProcedureInfo& procedure = call.code.procedure;
        if (procedure.is_library && !tail_calls.contains(depth)) return true;
        if (result.calls.size() == CallFrames::most_calls) {
            ++result.omitted;
        } else if (procedure.is_library) {
            const Value note = tail_calls[depth];
            result.calls.push_back(
                {frame, value_to_span(note.cdr()), procedure_info(note.car()).span, depth});
        } else {
            result.calls.push_back({frame, call.span, procedure.span, depth});
        }
        return true;
    });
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
        Observer* const observer = interpreter_.observer();
        CycleObserver* const cycle = observer != nullptr ? observer->cycle_observer() : nullptr;
        HeartbeatCounter work;
        while (!r.continuation.is_empty()) {
            if (work.count(HeartbeatCounter::slow_step)) heartbeat();
            if (wants_safe_point_.load(std::memory_order_relaxed) ||
                (collects_at_every_call && r.next == Next::Apply)) {
                safe_point();
            }
            if (observer != nullptr) announce(r, cycle);
            if (reports_steps_) announce_to_debugger(r);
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
        const auto visit_call = [&](const ActiveCall& call, Frame, Position) { return visit(call); };
        for (auto run = runs_.rbegin(); run != runs_.rend(); ++run) {
            if (!walk_run(*run, visit_call) || runs == Runs::Innermost) return;
        }
    }

    void report_steps(bool is_wanted) override { reports_steps_ = is_wanted; }
    void find_frames(CallFrames& result) override { find_frames_of(runs_.back(), result); }
    void start_in(Frame frame, Position /*position*/) override { runs_.back().environment.frame = frame; }

private:
    void trace(Tracer tracer) override { tracer(tail_call_into_library_.value); }

    void safe_point() {
        wants_safe_point_ = false;
        poll_limits();
        interpreter_.runner().collect_if_due();
    }

    Interpreter& interpreter_;
    std::deque<Registers> runs_;  // The last is running, and each other waits in a primitive for the next.
    Cell tail_call_into_library_;
    std::atomic<bool> wants_safe_point_ = false;
    bool reports_steps_ = false;
};

}  // namespace
}  // namespace textbook

std::unique_ptr<Engine> make_textbook_engine(Interpreter& interpreter) {
    return std::make_unique<textbook::TextbookEngine>(interpreter);
}

}  // namespace triglot
