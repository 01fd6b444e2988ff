// Every call but the plain one: primitives, optional and rest arguments, continuations, inlined
// built-ins that met unusual operands or were redefined, and the transfers that primitives ask for.

#include "common/eval/errors.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {
namespace {

// A test that is wanted for its value is followed by: load true, jump, load false.
constexpr std::ptrdiff_t length_of_test_for_value = 4;

// Whether the instruction is a call or reads a variable, so that another value can stand in for its own.
bool gives_result(const Site& site) {
    return site.primitive != nullptr || is_call(site.opcode) || is_tail_call(site.opcode) ||
           site.opcode == Opcode::GetGlobal || site.opcode == Opcode::GetNamed ||
           site.opcode == Opcode::Lookup;
}

}  // namespace

void Machine::gather_operands(const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    const std::string_view signature = info(site.opcode).signature;
    const Value* frame = stack_.frame;
    std::vector<Value>& operands = stack_.arguments;
    operands.clear();
    if (signature[0] == 'r') operands.push_back(frame[instruction.a]);
    if (signature[1] == 'r') operands.push_back(frame[instruction.b]);
    if (signature[2] == 'r') operands.push_back(frame[instruction.c]);
    if (signature[1] == 'n')
        operands.assign(frame + instruction.a + 1, frame + instruction.a + 1 + instruction.b);
    if (signature[4] == 'k' && !site.unary) operands.push_back(instruction.k);
    if (site.swapped) std::swap(operands[0], operands[1]);
}

void Machine::perform_call(const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    if (site.opcode == Opcode::Apply) {
        stack_.arguments.clear();
        for (Value rest = stack_.frame[instruction.b]; rest.is_pair(); rest = rest.cdr()) {
            stack_.arguments.push_back(rest.car());
        }
        return call(stack_.frame[instruction.a], Sequel::Deliver);
    }
    const bool global = info(site.opcode).signature[4] == 'g';
    const std::optional<Value> procedure =
        global ? read(instruction.cell(), site) : stack_.frame[instruction.k.as_small()];
    if (!procedure) return;
    gather_operands(site);
    call(*procedure, Sequel::Deliver);
}

// A short cut through perform_call, for the calls that (map car lists) makes. False if it does not apply.
bool Machine::call_primitive_value() {
    const Instruction& at = *stack_.instruction;
    Value* const frame = stack_.frame;
    const Opcode opcode = site().opcode;
    const Value procedure = info(opcode).signature[4] == 'g' ? at.cell().value : frame[at.k.as_small()];
    if (!procedure.is(Type::Primitive)) return false;

    const bool tail = is_tail_call(opcode);
    const Value named[] = {frame[at.a], frame[at.b], frame[at.c]};
    const std::size_t count = info(opcode).registers_named();  // With none, they are in a row.
    const std::span<const Value> arguments(count == 0 ? frame + at.a + 1 : named + (tail ? 0 : 1),
                                           count == 0 ? at.b : count);
    const Primitive& primitive = primitive_of(procedure);
    if (!primitive.takes(arguments.size())) return false;

    Call call(call_context_, primitive, arguments);
    const Value result = primitive.function(call);
    if (result == Value::transfer()) {
        follow_transfer(Sequel::Deliver);
    } else if (tail) {
        start_returning(result);
    } else {
        frame[at.d] = result;
        ++stack_.instruction;
    }
    return true;
}

void Machine::perform_inlined(const Site& site) {
    const Sequel sequel = site.negation != nullptr ? Sequel::Negate : Sequel::Deliver;
    if (site.cell == nullptr || !site.cell->changeable) {
        gather_operands(site);
        const Value result = invoke(*site.primitive);
        return result == Value::transfer() ? follow_transfer(sequel) : finish(result, sequel);
    }
    if (const std::optional<Value> procedure = read(*site.cell, site)) {
        gather_operands(site);
        call(*procedure, sequel);
    }
}

Value Machine::invoke(const Primitive& primitive) {
    if (!primitive.takes(stack_.arguments.size())) throw arity_error(primitive, stack_.arguments.size());
    Call call(call_context_, primitive, stack_.arguments);
    return primitive.function(call);
}

// Calls `procedure` on stack_.arguments, for the current instruction.
void Machine::call(Value procedure, Sequel sequel) {
    while (procedure.is(Type::Primitive)) {
        const Value result = invoke(primitive_of(procedure));
        if (result != Value::transfer()) return finish(result, sequel);
        if (transfer_.kind != Transfer::Kind::TailCall) return follow_transfer(sequel);
        procedure = transfer_.value;
        stack_.arguments.swap(transfer_.arguments);
        interpreter_.poll();
    }
    if (procedure.is_closure()) return enter(procedure, stack_.arguments, sequel);
    if (procedure.is(Type::Continuation)) {
        const Value result = interpreter_.runner().bundle_values(stack_.arguments);
        reinstate({procedure});
        return start_returning(result);
    }
    throw not_a_procedure_error(interpreter_, procedure);
}

void Machine::enter(Value closure, std::span<const Value> arguments, Sequel sequel) {
    const Instruction& entry = *entry_of(closure);
    const auto named = static_cast<std::size_t>(entry.named_count());
    if (arguments.size() < static_cast<std::size_t>(entry.required_count()) ||
        (arguments.size() > named && !entry.has_rest())) [[unlikely]] {
        throw arity_error(interpreter_, Code::of(closure).procedure, arguments.size());
    }
    const Value rest =
        arguments.size() > named ? heap_.make_list(arguments.subspan(named)) : Value::empty_list();

    stack_.make_room_for_frames_of(largest_frame_);
    prepare_callee_frame(sequel);
    Value* slot = stack_.frame;
    *slot++ = closure;
    for (std::size_t index = 0; index < named; ++index)
        *slot++ = index < arguments.size() ? arguments[index] : Value::absent();
    *slot = rest;
    stack_.instruction = &entry + 1;
}

// Moves stack_.frame to where the callee's frame belongs, with its return address in place.
void Machine::prepare_callee_frame(Sequel sequel) {
    const Instruction* instruction = stack_.instruction;
    const Code& caller = code();
    const Site& site = caller.site(instruction);
    // The compiler did not expect any call here, but a handler or a redefined built-in must see them.
    if (site.before_binding) {
        for (const auto& [place, cell] : caller.copied_parameters)
            shared_.bindings.bind(*cell, stack_.frame[place], position());
    }
    const bool delivers = sequel == Sequel::Deliver;
    const bool is_exit = site.tail == Tail::IfActivation && shared_.activation.owner == position();

    if (delivers && (site.tail == Tail::Yes || is_exit)) {
        if (is_exit) cut_short(position());
        if (site.checked) checks_.defer(instruction[1].k, position());
        if (!caller.procedure.is_library) last_tail_call_[0] = {instruction, position()};
        return;
    }
    if (!delivers || !(is_call(site.opcode) || site.opcode == Opcode::CallPrimitive)) {
        const auto note =
            static_cast<std::int64_t>(caller.index(instruction) << 2) | static_cast<int>(sequel);
        stack_.frame[caller.call_out_note()] = Value::small(note);
        instruction = caller.call_out();
    }
    stack_.frame += instruction->a;
    stack_.frame[-1] = Value::pointer(instruction);
}

void Machine::call_out(Value procedure, Value argument_list, Sequel sequel) {
    stack_.make_room_for_frames_of(largest_frame_);
    prepare_callee_frame(sequel);
    start_applying(procedure, argument_list);
}

void Machine::resume() {
    const Value result = stack_.frame[stack_.instruction->a];
    const std::int64_t note = stack_.frame[code().call_out_note()].as_small();
    stack_.instruction = code().entry() + (note >> 2);
    // A redefined built-in may have assigned to one of them.
    for (const auto& [place, cell] : code().copied_parameters) {
        if (!cell->value.is_marker()) stack_.frame[place] = cell->value;
    }
    finish(result, static_cast<Sequel>(note & 3));
}

// Does with the result what the current instruction would have done.
void Machine::finish(Value result, Sequel sequel) {
    const Instruction& instruction = *stack_.instruction;
    const Site& here = site();
    switch (sequel) {
        case Sequel::Retry: return;
        case Sequel::Recover:
            if (!code().procedure.is_library && gives_result(here)) break;
            throw handler_returned_error();
        case Sequel::Negate:
            if (const std::optional<Value> negation = read(*here.negation, here)) {
                stack_.arguments.assign(1, result);
                call(*negation, Sequel::Deliver);
            }
            return;
        case Sequel::Deliver: break;
    }
    if (is_tail_call(here.opcode) || (info(here.opcode).is_test() && here.tail == Tail::Yes)) {
        start_returning(result);
    } else if (!info(here.opcode).is_test()) {
        stack_.frame[instruction.d] = result;
        ++stack_.instruction;
    } else if (here.result >= 0) {
        stack_.frame[here.result] = result;
        stack_.instruction += length_of_test_for_value;
    } else {
        const bool answer = result.is_false() == (here.negation != nullptr);
        stack_.instruction = answer == (instruction.c != 0) ? instruction.target : &instruction + 1;
    }
}

void Machine::follow_transfer(Sequel sequel) {
    // The usual request, which Logo's `run` and Scheme's `apply` make.
    if (transfer_.kind == Transfer::Kind::TailCall && transfer_.value.is_closure())
        return enter(transfer_.value, transfer_.arguments, sequel);
    follow_other_transfer(sequel);
}

void Machine::follow_other_transfer(Sequel sequel) {
    const Transfer& transfer = transfer_;
    switch (transfer.kind) {
        case Transfer::Kind::TailCall:
            stack_.arguments.swap(transfer_.arguments);
            return call(transfer.value, sequel);
        case Transfer::Kind::CallWithContinuation: {
            // Running out of memory is safe only while this instruction can still run again.
            heap_.check_room(stack_.frame - stack_.bottom() + code().frame_size, sizeof(Value));
            prepare_callee_frame(sequel);
            const CallStack::Rest rest = stack_.detach_below(stack_.frame);
            stack_.continue_from(rest);
            const Value continuation = interpreter_.runner().capture(rest.segment, rest.position);
            return start_applying(transfer.value, heap_.cons(continuation, Value::empty_list()));
        }
        case Transfer::Kind::CallWithin:
            reinstate({transfer.arguments[0]});
            return start_applying(transfer.value, Value::empty_list());
        case Transfer::Kind::ReturnFrom: unwind_to(transfer.position); return start_returning(transfer.value);
        case Transfer::Kind::TailCallFrom: {
            const Value arguments = heap_.make_list(transfer_.arguments);
            cut_short(transfer.position);
            return start_applying(transfer.value, arguments);
        }
    }
}

// Leaves stack_.frame where the call that took the continuation was.
void Machine::reinstate(CapturedContinuation continuation) {
    interpreter_.runner().reinstate(continuation);
    stack_.continue_from({continuation.stack(), continuation.position()});
}

// Leaves the frame at `position` to be replaced. Its bindings stay in force until it returns.
void Machine::unwind_to(Position position) {
    interpreter_.abandon_calls_above(position);
    stack_.unwind_to(position);
}

// The call that it was making when it was cut short no longer has a result to check.
void Machine::cut_short(Position position) {
    unwind_to(position);
    checks_.cancel(position);
}

}  // namespace triglot
