#include "common/eval/calling.hpp"

#include "common/eval/control.hpp"
#include "common/eval/debug_listener.hpp"
#include "common/eval/errors.hpp"

namespace triglot::textbook {
namespace {

void wait_for_return(Registers& r) {
    // Under lexical scope the callee has no use for the frame, which might hold the start of a long stream.
    const DebugListener* debugger = r.interpreter.debugger();
    const bool is_needed = !r.interpreter.policy().finds_by_binder() || (debugger && debugger->may_look_back);
    r.continuation =
        r.continuation.with_return(r.heap, r.expression, is_needed ? r.environment.frame : Frame());
    ++r.depth;
}

void go_to_continuation(Registers& r, CapturedContinuation target) {
    r.interpreter.runner().reinstate(target);
    r.continuation = Continuation(target.stack());
    r.depth = target.position();
    // Whatever is called there has the frame that is waiting for the continuation's value as its caller's.
    r.environment.frame = r.continuation.callers_frame();
    leave_procedure(r);
}

// See transfer.hpp.
void follow(Registers& r, Transfer& transfer) {
    using Kind = Transfer::Kind;
    const Value value = transfer.value;
    switch (transfer.kind) {
        case Kind::TailCall: r.arguments.swap(transfer.arguments); return r.call(value);
        case Kind::CallWithContinuation:
            // Every continuation begins with a Return: see BindingStack::snapshot.
            if (!r.continuation.is(Then::Return)) wait_for_return(r);
            r.arguments.assign(1, r.interpreter.runner().capture(r.continuation.object(), r.depth));
            return r.call(value);
        case Kind::CallWithin:
            go_to_continuation(r, {transfer.arguments[0]});
            r.arguments.clear();
            return r.call(value);
        case Kind::ReturnFrom:
            unwind_to(r, transfer.position);
            leave_procedure(r);
            return r.give(value);
        case Kind::TailCallFrom:
            r.arguments.swap(transfer.arguments);
            cut_short(r, transfer.position);
            leave_procedure(r);
            return r.call(value);
    }
}

// A primitive such as `apply` has no value until the call that it asks for returns. If the observer wants
// that value, the primitive is given a Return to wait at.
void report_primitive(Registers& r, Notifier& watcher, const Primitive& primitive, Value result) {
    const bool makes_call =
        result == Value::transfer() && r.interpreter.transfer().kind == Transfer::Kind::TailCall;
    if (!makes_call || !watcher.follows(r.procedure))
        return watcher.on_primitive(primitive, r.arguments, result, r.span());
    if (!r.continuation.is(Then::Return)) wait_for_return(r);
    watcher.on_enter_built_in(r.procedure, r.arguments, r.depth);
}

void apply_primitive(Registers& r, const Primitive& primitive) {
    if (!primitive.takes(r.arguments.size())) throw arity_error(primitive, r.arguments.size());
    Call call(r.interpreter.call_context(), primitive, r.arguments);
    const Value result = primitive.function(call);
    if (Notifier* watcher = r.watcher()) report_primitive(r, *watcher, primitive, result);
    if (result == Value::transfer()) return follow(r, r.interpreter.transfer());
    r.arguments.clear();
    r.give(result);
}

}  // namespace

Value unpack_reversed(Value list, std::size_t count, std::vector<Value>& items) {
    items.resize(count);
    for (; count > 0; list = list.cdr()) items[--count] = list.car();
    return list;
}

Value unpack_parts(const core::Call& call, Value values, std::vector<Value>& arguments) {
    if (!call.reads_procedure_last()) return unpack_reversed(values, call.operands.size(), arguments).car();
    unpack_reversed(values.cdr(), call.operands.size(), arguments);
    return values.car();
}

void match_arguments(Registers& r, Closure procedure) {
    const ProcedureInfo& info = procedure.code().procedure;
    if (!info.takes(r.arguments.size())) throw arity_error(r.interpreter, info, r.arguments.size());
    // What the library passes among its own procedures is no business of the program's.
    if (r.interpreter.policy().closes_arguments() && receives_arguments(procedure.value) &&
        (r.is_in_program() || !info.is_library)) {
        close_arguments(r.heap, r.arguments, r.environment.frame);
    }
    const std::size_t named = info.required + info.optional;
    const Value rest = r.heap.make_list(std::span(r.arguments).subspan(std::min(named, r.arguments.size())));
    r.arguments.resize(named, Value::absent());
    if (info.has_rest) r.arguments.push_back(rest);
}

bool begin_call(Registers& r, Closure procedure) {
    const bool is_tail_call = r.continuation.is(Then::Return) || make_tail_call(r);
    if (!is_tail_call) {
        wait_for_return(r);
    } else if (procedure.code().procedure.is_library && r.is_in_program()) {
        // The closure is made anew so that it keeps the code alive, but none of the variables.
        const Value caller = Closure::make(r.heap, Closure{r.environment.procedure}.lambda(), {});
        const Value call = r.heap.cons(caller, span_to_value(r.span()));
        r.variables.bindings.bind(r.tail_call_into_library, call, r.depth);
    }
    if (procedure.lambda().kind == core::LambdaKind::Activation) begin_activation(r, procedure.value);
    Notifier* watcher = r.watcher();
    if (watcher != nullptr && procedure.code().procedure.is_library && watcher->follows(procedure.value))
        watcher->on_enter_built_in(procedure.value, r.arguments, r.depth);
    return is_tail_call;
}

Environment extend(Registers& r, Frame parent, Closure procedure) {
    const core::Lambda& lambda = procedure.lambda();
    Environment environment{parent, procedure.hidden(), procedure.value};
    if (procedure.code().makes_call_frame()) {
        environment.frame = r.variables.frames.make(parent, Frame::Kind::Call, lambda.name, r.depth);
    } else if (core::has_visible(lambda.parameters)) {
        environment.frame = r.variables.frames.make_block(parent, r.depth);
    }
    for (std::size_t index = 0; index < lambda.parameters.size(); ++index) {
        add_variable(r.heap, r.variables, environment, *lambda.parameters[index], r.arguments[index]);
    }
    r.arguments.clear();
    return environment;
}

void note_new_frame(Registers& r, Closure procedure, Frame caller, bool is_tail_call) {
    const LambdaCode& code = procedure.code();
    const Frame frame = r.environment.frame;
    const bool has_new_frame = code.makes_call_frame() || core::has_visible(procedure.lambda().parameters);
    r.expression = code.expression;
    if (Notifier* watcher = r.watcher()) {
        if (code.makes_call_frame()) return watcher->on_enter(procedure.value, frame, caller, r.depth);
        watcher->on_last_block(r.depth);
        if (has_new_frame) watcher->on_block(frame, code.procedure.span);
        return;
    }
    // Transparent code needs its caller's frame itself, for Logo's `local` to add to.
    const bool may_drop =
        !code.policy->finds_by_binder() && code.procedure.kind != core::LambdaKind::Transparent;
    if (is_tail_call && has_new_frame && may_drop && frame.parent() == caller)
        r.variables.frames.drop_shadowed(frame);
}

void end_call(Registers& r) {
    // If a check fails, it is the procedure as a whole that has ended wrongly, and not its last expression.
    if (r.environment.code() != nullptr) r.expression = Closure{r.environment.procedure}.code().expression;
    r.interpreter.value_checks().enforce_all(r.interpreter.language(), r.depth, r.value);
    Notifier& notifier = r.interpreter.notifier();
    const bool was_reported = notifier.is_open_at(r.depth);
    while (r.variables.bindings.top_position() >= r.depth) r.variables.bindings.pop();
    if (was_reported) notifier.on_return(r.value);
    r.continuation = r.continuation.rest();
    --r.depth;
    leave_procedure(r);
}

void apply_built_in(Registers& r) {
    if (r.procedure.is(Type::Primitive)) return apply_primitive(r, primitive_of(r.procedure));
    if (!r.procedure.is(Type::Continuation)) throw not_a_procedure_error(r.interpreter, r.procedure);
    const Value result = r.interpreter.runner().bundle_values(r.arguments);
    go_to_continuation(r, {r.procedure});
    r.give(result);
}

void call_from_engine(Registers& r, Value procedure, std::span<const Value> arguments) {
    wait_for_return(r);
    leave_procedure(r);
    r.arguments.assign(arguments.begin(), arguments.end());
    r.call(procedure);
}

}  // namespace triglot::textbook
