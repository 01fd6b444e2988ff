#include "common/vm/machine/control_flow.hpp"

#include "common/eval/errors.hpp"

namespace triglot {

void ControlFlow::enter(Value closure, std::span<const Value> arguments, AfterCall after) {
    const Entry& entry = Entry::of(closure);
    const auto named = static_cast<std::size_t>(entry.named_count);
    if (arguments.size() < static_cast<std::size_t>(entry.required_count) ||
        (arguments.size() > named && !entry.has_rest)) [[unlikely]] {
        throw arity_error(interpreter_, Code::of(closure).procedure, arguments.size());
    }
    const Value rest = arguments.size() > named ? interpreter_.heap().make_list(arguments.subspan(named))
                                                : Value::empty_list();

    stack_.make_room_for_frames_of(linker_.largest_frame());
    prepare_callee_frame(after, entry.is_in_library != 0);
    Value* slot = stack_.frame;
    *slot++ = closure;
    for (std::size_t index = 0; index < named; ++index)
        *slot++ = index < arguments.size() ? arguments[index] : Value::absent();
    *slot = rest;
    stack_.instruction = entry.first_instruction;
}

void ControlFlow::call_out(Value procedure, Value argument_list, AfterCall after) {
    stack_.make_room_for_frames_of(linker_.largest_frame());
    prepare_callee_frame(after);
    start_applying(procedure, argument_list);
}

void ControlFlow::call_with_continuation(Value procedure, AfterCall after) {
    Heap& heap = interpreter_.heap();
    // Running out of memory is safe only while this instruction can still run again.
    heap.check_room(stack_.frame - stack_.bottom() + stack_.code().frame_size, sizeof(Value));
    prepare_callee_frame(after);
    const CallStack::Rest rest = stack_.detach_below(stack_.frame);
    stack_.continue_from(rest);
    const Value continuation = interpreter_.runner().capture(rest.segment, rest.position);
    start_applying(procedure, heap.cons(continuation, Value::empty_list()));
}

// Moves the stack's `frame` to where the callee's belongs, with its return address in place.
void ControlFlow::prepare_callee_frame(AfterCall after, bool callee_is_in_library) {
    Variables& variables = interpreter_.variables();
    const Instruction* instruction = stack_.instruction;
    const Code& caller = stack_.code();
    const Site& site = caller.site(instruction);
    const Position position = stack_.position();
    // The compiler expected no call here, but a handler or a redefined built-in must see the parameters.
    if (site.before_binding) {
        for (const auto [place, cell] : caller.copied_parameters)
            variables.bindings.bind(*cell, stack_.frame[place], position);
    }

    // A tail call takes over the caller's frame, and its return address.
    const bool delivers = after == AfterCall::Deliver;
    const bool is_exit = site.tail == Tail::IfActivation && variables.activation.owner == position;
    if (delivers && (site.tail == Tail::Yes || is_exit)) {
        if (is_exit) cut_short(position);
        if (site.check_follows) interpreter_.value_checks().defer(instruction[1].k, position);
        if (callee_is_in_library && !caller.procedure.is_library)
            backtracer_.note_call_into_library(stack_.frame[0], instruction, position);
        return;
    }
    // A call instruction can be returned to as usual. Any other needs a call-out.
    if (!delivers || !(info(site.opcode).is_call || site.opcode == Opcode::CallPrimitive)) {
        CallOutNote{instruction, after}.write(caller, stack_.frame);
        instruction = caller.call_out();
    }
    stack_.frame += instruction->frame_start();
    stack_.frame[-1] = Value::pointer(instruction);
}

void ControlFlow::reinstate(CapturedContinuation continuation) {
    interpreter_.runner().reinstate(continuation);
    stack_.continue_from({continuation.stack(), continuation.position()});
}

void ControlFlow::unwind_to(Position position) {
    interpreter_.abandon_calls_above(position);
    stack_.unwind_to(position);
}

void ControlFlow::cut_short(Position position) {
    unwind_to(position);
    interpreter_.value_checks().cancel(position);
}

}  // namespace triglot
