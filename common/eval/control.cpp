#include "common/eval/control.hpp"

#include "common/eval/errors.hpp"
#include "common/eval/naming.hpp"

namespace triglot::textbook {
namespace {

Value check_of(Heap& heap, const core::Expression& expect) {
    return ValueChecks::make(heap, *expect.as<core::Expect>(), expect.span);
}

core::Wanted wanted_by(Continuation check) { return check.expression()->as<core::Expect>()->wanted; }

void bind_fluid(Registers& r, const core::FluidLet& fluid) {
    if (r.continuation.is(Then::Return)) {
        // The end of the call will undo it, so the body is still in tail position.
        r.variables.bindings.bind(*fluid.cell, r.value, r.depth);
        return r.become(fluid.body);
    }
    r.variables.bindings.push(*fluid.cell, r.value, r.depth);
    r.eval_part(fluid.body, Then::UnbindFluid);
}

// Its UnbindFluid will never run. Binding it as a tail FluidLet would keeps a loop from piling up entries.
void keep_until_return(Registers& r, Cell& cell) {
    const Value value = cell.value;
    r.variables.bindings.remove(cell);
    r.variables.bindings.bind(cell, value, r.depth);
}

void check_value(Registers& r, const core::Expect& expect) {
    if (r.value.is_unspecified() == (expect.wanted == core::Wanted::Value)) {
        ValueChecks::enforce(r.interpreter.language(), check_of(r.heap, *r.expression), r.value);
    }
    r.give(r.value);
}

void exit_activation(Registers& r) {
    if (!r.variables.has_activation()) throw nothing_to_exit_error();
    const bool is_own = r.variables.activation.owner == r.depth;
    cut_short(r, r.variables.activation.owner);
    if (!is_own) leave_procedure(r);
    r.give(r.value);
}

}  // namespace

void resume_control(Registers& r, Continuation link) {
    switch (link.then()) {
        case Then::BindFluid: return bind_fluid(r, r.as<core::FluidLet>());
        case Then::UnbindFluid:
            r.variables.bindings.remove(*r.as<core::FluidLet>().cell);
            return r.give(r.value);
        case Then::Check: return check_value(r, r.as<core::Expect>());
        case Then::Exit: return exit_activation(r);
        case Then::AssignAgain: return assign_variable(r, r.as<core::Assignment>(), link.values().car());
        case Then::Recover: return r.give(r.value);
        default: throw handler_returned_error();
    }
}

bool make_tail_call(Registers& r) {
    if (r.variables.activation.owner != r.depth) return false;
    // Once the innermost check has passed, another of the same kind cannot fail.
    const Continuation innermost = r.continuation;
    Continuation after = innermost;
    while (after.is(Then::Check) && wanted_by(after) == wanted_by(innermost)) after = after.rest();

    if (after.is(Then::Exit)) {
        cut_short(r, r.depth);
    } else if (after.is(Then::Return) && r.environment.procedure == r.variables.activation.value) {
        r.continuation = after;
    } else {
        return false;
    }
    if (innermost.is(Then::Check))
        r.interpreter.value_checks().defer(check_of(r.heap, *innermost.expression()), r.depth);
    return true;
}

void begin_activation(Registers& r, Value procedure) {
    r.interpreter.value_checks().pass_on(r.depth);
    r.variables.bindings.bind(r.variables.activation, procedure, r.depth);
}

void unwind_to(Registers& r, Position depth) {
    r.interpreter.abandon_calls_above(depth);
    for (; r.depth > depth; --r.depth) {
        while (!r.continuation.is(Then::Return)) r.continuation = r.continuation.rest();
        r.continuation = r.continuation.rest();
        r.environment.frame = r.continuation.environment().frame;
    }
    for (; !r.continuation.is(Then::Return); r.continuation = r.continuation.rest()) {
        if (r.continuation.is(Then::UnbindFluid)) {
            keep_until_return(r, *r.continuation.expression()->as<core::FluidLet>()->cell);
        }
    }
}

void cut_short(Registers& r, Position depth) {
    unwind_to(r, depth);
    r.interpreter.value_checks().cancel(depth);
}

void leave_procedure(Registers& r) {
    const bool is_waiting = !r.continuation.is_empty() && !r.continuation.is(Then::Return);
    r.expression = is_waiting ? r.continuation.expression() : nullptr;
    r.environment = is_waiting ? r.continuation.environment() : Environment{r.environment.frame, {}, {}};
}

}  // namespace triglot::textbook
