#include "common/eval/announcing.hpp"

#include "common/eval/closure.hpp"
#include "common/eval/debug_listener.hpp"
#include "common/limits/work.hpp"

namespace triglot::textbook {
namespace {

using Next = Registers::Next;

void announce_cycle(const Registers& r, CycleObserver& cycle) {
    const CycleObserver::Rest rest{r.continuation.object(), r.depth, r.continuation.is(Then::Return)};
    if (r.next == Next::Resume) return cycle.on_value(r.value, rest);
    if (r.next == Next::Eval) {
        if (r.is_in_program()) cycle.on_eval(*r.expression, r.environment.frame, rest);
    } else if (r.is_in_program()) {
        cycle.on_call(r.procedure, r.arguments, r.expression->text, rest);
    } else if (r.procedure.is_closure() ? !procedure_info(r.procedure).is_library
                                        : r.procedure.is(Type::Continuation)) {
        cycle.on_call(r.procedure, r.arguments, {}, rest);
    }
}

}  // namespace

// The library's code is not shown to an observer, but its calls count as work.
void announce(const Registers& r, CycleObserver* cycle) {
    if (Notifier* watcher = r.watcher()) {
        if (r.next == Next::Eval) watcher->on_eval(*r.expression, r.environment.frame);
        if (r.next == Next::Apply) watcher->on_apply(r.span());
    } else if (r.next == Next::Apply && r.environment.code() != nullptr) {
        count_work(1);
    }
    if (cycle != nullptr) announce_cycle(r, *cycle);
}

void announce_to_debugger(const Registers& r) {
    DebugListener& debugger = *r.interpreter.debugger();
    const bool is_ending = r.continuation.is(Then::Return);
    if (r.next == Next::Resume && is_ending) return debugger.on_return(r.depth, r.value);
    if (r.next != Next::Eval || !r.is_in_program()) return;

    const Closure running{r.environment.procedure};
    const ProcedureInfo& procedure = running.code().procedure;
    if (r.expression == running.lambda().body) debugger.on_entry(running.code(), r.depth);
    const core::StepKind kind =
        core::step_kind(*r.expression, is_ending && procedure.kind != core::LambdaKind::Activation);
    if (kind != core::StepKind::None) debugger.on_step({r.expression->text, kind, r.depth, r.expression});
}

}  // namespace triglot::textbook
