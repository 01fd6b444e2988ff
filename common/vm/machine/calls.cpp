// Every call but the plain one: primitives, optional and rest arguments, continuations, inlined
// built-ins that met unusual operands or were redefined, and the transfers that primitives ask for.

#include "common/eval/primitive.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot {
namespace {

enum ContinuationSlot : std::uint8_t { Segment, ResumeAt, Bindings, RunNumber };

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
    if (!procedure.is(Type::Primitive) || interpreter_.observer() != nullptr) return false;

    const bool tail = is_tail_call(opcode);
    const Value named[] = {frame[at.a], frame[at.b], frame[at.c]};
    const std::size_t count = info(opcode).registers_named();  // With none, they are in a row.
    const std::span<const Value> arguments(count == 0 ? frame + at.a + 1 : named + (tail ? 0 : 1),
                                           count == 0 ? at.b : count);
    const Primitive& primitive = primitive_of(procedure);
    if (!primitive.takes(arguments.size())) return false;

    Call call(interpreter_.context_, primitive, arguments);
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
    if (!primitive.takes(stack_.arguments.size()))
        fail_arity(primitive.name(), stack_.arguments.size(), primitive.fewest, primitive.most);
    Call call(interpreter_.context_, primitive, stack_.arguments);
    const Value result = primitive.function(call);
    if (interpreter_.observer() != nullptr && code().observed) {
        interpreter_.observer()->on_primitive(primitive, stack_.arguments, result, site().span);
    }
    return result;
}

// Calls `procedure` on stack_.arguments, for the current instruction.
void Machine::call(Value procedure, Sequel sequel) {
    while (procedure.is(Type::Primitive)) {
        const Value result = invoke(primitive_of(procedure));
        if (result != Value::transfer()) return finish(result, sequel);
        if (transfer_.kind != Transfer::Kind::TailCall) return follow_transfer(sequel);
        procedure = transfer_.value;
        stack_.arguments.swap(transfer_arguments_);
        poll();
    }
    if (procedure.is_closure()) return enter(procedure, stack_.arguments, sequel);
    if (procedure.is(Type::Continuation)) return reinstate(procedure);
    fail_not_a_procedure(procedure);
}

void Machine::enter(Value closure, std::span<const Value> arguments, Sequel sequel) {
    const Instruction& entry = *entry_of(closure);
    const auto named = static_cast<std::size_t>(entry.named_count());
    if (arguments.size() < static_cast<std::size_t>(entry.required_count()) ||
        (arguments.size() > named && !entry.has_rest())) [[unlikely]] {
        const ProcedureInfo& procedure = Code::of(closure).procedure;
        fail_arity(procedure.name.name(), arguments.size(), procedure.required,
                   procedure.has_rest ? Primitive::any_number : entry.named_count(), procedure.span);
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
            variables_.bindings.bind(*cell, stack_.frame[place], position());
    }
    const bool delivers = sequel == Sequel::Deliver;
    const bool is_exit = site.tail == Tail::IfActivation && variables_.activation.owner == position();

    if (delivers && (site.tail == Tail::Yes || is_exit)) {
        if (is_exit) cut_short(position());
        if (site.checked) variables_.bindings.bind(deferred_, instruction[1].k, position());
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
            throw Error(ErrorKind::Other, "an error handler returned, but the program cannot go on");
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
        return enter(transfer_.value, transfer_arguments_, sequel);
    follow_other_transfer(sequel);
}

void Machine::follow_other_transfer(Sequel sequel) {
    const Transfer transfer = transfer_;
    switch (transfer.kind) {
        case Transfer::Kind::TailCall:
            stack_.arguments.swap(transfer_arguments_);
            return call(transfer.value, sequel);
        case Transfer::Kind::CallWithContinuation: {
            // Running out of memory is safe only while this instruction can still run again.
            heap_.check_room(stack_.frame - stack_.bottom() + code().frame_size, sizeof(Value));
            prepare_callee_frame(sequel);
            const CallStack::Rest rest = stack_.detach_below(stack_.frame);
            stack_.continue_from(rest);
            const Value continuation = heap_.make_object(
                Type::Continuation, {rest.segment, Value::small(rest.position),
                                     variables_.bindings.snapshot(), Value::small(run_number_)});
            return start_applying(transfer.value, heap_.cons(continuation, Value::empty_list()));
        }
        case Transfer::Kind::ReturnFrom: unwind_to(transfer.position); return start_returning(transfer.value);
        case Transfer::Kind::TailCallFrom: {
            const Value arguments = heap_.make_list(transfer_arguments_);
            cut_short(transfer.position);
            return start_applying(transfer.value, arguments);
        }
    }
}

void Machine::reinstate(Value continuation) {
    if (continuation.slot(RunNumber).as_small() != run_number_) {
        throw Error(ErrorKind::Other,
                    "a continuation cannot jump into or out of a macro that is being expanded");
    }
    const bool has_procedure = stack_.arguments.size() == 2 && stack_.arguments[0] == Value::absent();
    const std::optional<Value> procedure = has_procedure ? std::optional(stack_.arguments[1]) : std::nullopt;
    const Value result = stack_.arguments.size() == 1 ? stack_.arguments[0]
                                                      : heap_.make_object(Type::Values, stack_.arguments);
    Observer* observer = interpreter_.observer();
    const auto is_watched = [&](const Cell& cell) { return observer != nullptr && &cell == &observed_call_; };
    variables_.bindings.restore(
        continuation.slot(Bindings),
        [&](const Cell& cell) {
            if (is_watched(cell)) observer->on_leave(std::nullopt);
        },
        [&](const Cell& cell) {
            if (is_watched(cell)) observer->on_reenter(Frame(cell.value));
        });
    stack_.continue_from({continuation.slot(Segment), continuation.slot(ResumeAt).as_small()});
    // An absent value and a procedure ask for the procedure to be called there.
    if (procedure) return start_applying(*procedure, Value::empty_list());
    start_returning(result);
}

// Leaves the frame at `position` to be replaced. Its bindings stay in force until it returns.
void Machine::unwind_to(Position position) {
    abandon_bindings_above(position);
    stack_.unwind_to(position);
}

// The call that it was making when it was cut short no longer has a result to check.
void Machine::cut_short(Position position) {
    unwind_to(position);
    if (deferred_.owner == position) deferred_.value = Value();
}

void Machine::abandon_bindings_above(Position position) {
    BindingStack& bindings = variables_.bindings;
    while (bindings.top_position() > position) {
        const bool was_call = bindings.top_cell() == &observed_call_;
        bindings.pop();
        if (was_call && interpreter_.observer() != nullptr) interpreter_.observer()->on_leave(std::nullopt);
    }
}

}  // namespace triglot
