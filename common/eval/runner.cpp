#include "common/eval/runner.hpp"

#include <optional>

#include "common/eval/debug_listener.hpp"
#include "common/eval/errors.hpp"
#include "common/eval/interpreter.hpp"

namespace triglot {
namespace {

constexpr std::size_t deepest_inner_run = 200;

}  // namespace

// Begins a run, and puts everything back however the run ends.
class Runner::Run {
public:
    Run(Runner& runner, Value procedure, std::span<const Value> arguments)
        : start(runner.interpreter_.engine().begin_run(procedure, arguments)),
          runner_(runner),
          outer_number_(runner.run_number_) {
        if (runner.open_runs_++ > 0 || runner.is_aside()) runner.run_number_ = ++runner.inner_runs_made_;
    }
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

    ~Run() {
        BindingStack& bindings = runner_.interpreter_.variables().bindings;
        while (bindings.top_position() >= start) bindings.pop();
        runner_.interpreter_.engine().end_run();
        runner_.run_number_ = outer_number_;
        if (--runner_.open_runs_ == 0) bindings.shrink();
    }

    const Position start;

private:
    Runner& runner_;
    std::int64_t outer_number_;
};

Value Runner::run(Value procedure, std::span<const Value> arguments) {
    if (open_runs_ > deepest_inner_run) {
        throw Error(ErrorKind::TooLarge, "macros are running inside one another more than " +
                                             std::to_string(deepest_inner_run) + " deep");
    }
    Root result(interpreter_.heap());
    {
        const Run run(*this, procedure, arguments);
        if (is_aside() && is_outermost())
            interpreter_.engine().start_in(Frame(aside_frame_->get()), run.start);
        interpreter_.engine().request_safe_point();
        try {
            result.set(run_to_end());
        } catch (const Error& error) {
            if (error.catchable()) interpreter_.abandon_calls_above(run.start - 1);
            throw;
        }
    }
    // The last primitive may have filled the heap, and reading the next form comes before any safe point.
    if (open_runs_ == 0 && interpreter_.heap().wants_collection()) collect_if_due();
    return result.get();
}

// The bindings are put aside as a continuation's are, and come back in the same way.
void Runner::run_aside(Frame frame, const std::function<void()>& action) {
    BindingStack& bindings = interpreter_.variables().bindings;
    const Root kept_frame(interpreter_.heap(), frame.object());
    const Root in_force(interpreter_.heap(), bindings.snapshot());
    const auto come_back = [&] {
        aside_frame_ = nullptr;
        runs_aside_ = 0;
        bindings.restore_whole(in_force.get());
        interpreter_.engine().on_binding_stack_changed();
    };
    bindings.restore_whole(Value());
    aside_frame_ = &kept_frame;
    runs_aside_ = open_runs_;
    try {
        action();
    } catch (...) {
        come_back();
        throw;
    }
    come_back();
}

Value Runner::run_to_end() {
    Heap& heap = interpreter_.heap();
    std::optional<std::uint64_t> made_room_at;  // The count of collections, when one last tried to.
    while (true) {
        std::optional<Error> failure;
        try {
            return interpreter_.engine().continue_run();
        } catch (Error& error) {
            failure = std::move(error);
        } catch (const MemoryExhausted&) {
            // A primitive has asked for more than is free. Collect, and let it ask once more.
            if (made_room_at == heap.collections() || !heap.collect(Heap::Depth::Full)) {
                failure = memory_limit_error(heap.limit());
            }
            made_room_at = heap.collections();
        } catch (const LimitReached& limit) {
            failure = allocation_error(limit);
        }
        if (failure) handle(*failure);
    }
}

// Returns only if the program has a handler, which the engine is then about to call.
void Runner::handle(Error& error) {
    if (!interpreter_.sources().is_users(error.span))
        error.span = interpreter_.current_span().or_else(error.span);
    LanguageHooks& language = interpreter_.language();
    if (error.catchable()) {
        language.reword(error);
        if (const auto handler = language.find_handler(error)) {
            return interpreter_.engine().call_handler(handler->first, handler->second);
        }
    }
    if (is_outermost()) explain_limit(interpreter_, error);
    if (error.backtrace.empty()) interpreter_.add_backtrace(error);
    // An outer run may still handle it, and will explain it if not.
    if (is_outermost()) language.explain(error);
    if (DebugListener* debugger = interpreter_.debugger(); debugger && is_outermost() && !is_aside())
        debugger->on_failure(error);
    throw error;
}

void Runner::collect_if_due() {
    Heap& heap = interpreter_.heap();
    const bool forced = interpreter_.options().collect_at_every_safe_point;
    if (!forced && !heap.wants_collection()) return;
    const bool full = forced && heap.collections() % 64 == 0;
    if (!heap.collect(full ? Heap::Depth::Full : Heap::Depth::AsNeeded)) {
        throw memory_limit_error(heap.limit());
    }
}

Value Runner::capture(Value stack, Position position) {
    return interpreter_.heap().make_object(
        Type::Continuation,
        {stack, Value::small(position), interpreter_.variables().bindings.snapshot(position),
         Value::small(run_number_)});
}

void Runner::reinstate(CapturedContinuation continuation) {
    if (continuation.run_number() != run_number_) {
        throw Error(ErrorKind::Other,
                    is_aside() ? "a continuation cannot jump into or out of an entry at the debugger's prompt"
                               : "a continuation cannot jump into or out of a macro that is being expanded");
    }
    Notifier& notifier = interpreter_.notifier();
    interpreter_.variables().bindings.restore(
        continuation.bindings(), [&](const Cell& cell) { notifier.on_unbinding(cell); },
        [&](const Cell& cell) { notifier.on_rebound(cell); });
}

Value Runner::bundle_values(std::span<const Value> values) {
    return values.size() == 1 ? values[0] : interpreter_.heap().make_object(Type::Values, values);
}

}  // namespace triglot
