#include "common/vm/machine/slow_calls.hpp"

#include <cassert>

#include "common/eval/errors.hpp"

namespace triglot {
namespace {

// Whether the instruction is a call or reads a variable, so that another value can stand in for its own.
bool gives_result(const Site& site) {
    return site.primitive != nullptr || info(site.opcode).is_call || info(site.opcode).is_tail_call ||
           site.opcode == Opcode::GetGlobal || site.opcode == Opcode::GetNamed ||
           site.opcode == Opcode::Lookup;
}

}  // namespace

void SlowCalls::perform_call(const Site& site) {
    assert(info(site.opcode).is_call || info(site.opcode).is_tail_call);
    const Instruction& instruction = *stack_.instruction;
    if (site.opcode == Opcode::Apply) {
        stack_.arguments.clear();
        for (Value rest = stack_.frame[instruction.b]; rest.is_pair(); rest = rest.cdr()) {
            stack_.arguments.push_back(rest.car());
        }
        return call(stack_.frame[instruction.a], AfterCall::Deliver);
    }
    const std::optional<Value> procedure = info(site.opcode).k == Operand::Cell
                                               ? variables_.read(instruction.cell(), site)
                                               : stack_.frame[instruction.callee_register()];
    if (!procedure) return;
    gather_arguments(site);
    call(*procedure, AfterCall::Deliver);
}

void SlowCalls::perform_inlined(const Site& site) {
    const AfterCall after = site.negation != nullptr ? AfterCall::Negate : AfterCall::Deliver;
    if (site.cell == nullptr || !site.cell->changeable) {
        gather_arguments(site);
        const Value result = invoke(*site.primitive);
        return result == Value::transfer() ? follow_transfer(after) : finish(result, after);
    }
    if (const std::optional<Value> procedure = variables_.read(*site.cell, site)) {
        gather_arguments(site);
        call(*procedure, after);
    }
}

void SlowCalls::perform_resume() {
    const Code& code = stack_.code();
    const Value result = stack_.frame[stack_.instruction->a];
    const CallOutNote note = CallOutNote::read(code, stack_.frame);
    stack_.instruction = note.instruction;
    // The compiler expected no call here, and this one may have assigned to a parameter.
    for (const auto [place, cell] : code.copied_parameters) {
        if (!cell->value.is_marker()) stack_.frame[place] = cell->value;
    }
    finish(result, note.after);
}

bool SlowCalls::try_primitive_call() {
    const Instruction& at = *stack_.instruction;
    Value* const frame = stack_.frame;
    const OpcodeInfo& opcode = info(stack_.site().opcode);
    const Value procedure = opcode.k == Operand::Cell ? at.cell().value : frame[at.callee_register()];
    if (!procedure.is(Type::Primitive)) return false;

    // Operand a names an argument only in a tail call, which has no new frame to place.
    const Value named[] = {frame[at.a], frame[at.b], frame[at.c]};
    const std::span<const Value> arguments =
        opcode.b == Operand::Count
            ? std::span<const Value>(frame + at.frame_start() + 1, at.count())
            : std::span(named + (opcode.is_tail_call ? 0 : 1), opcode.registers_named());
    const Primitive& primitive = primitive_of(procedure);
    if (!primitive.takes(arguments.size())) return false;

    Call call(interpreter_.call_context(), primitive, arguments);
    const Value result = primitive.function(call);
    if (result == Value::transfer()) {
        follow_transfer(AfterCall::Deliver);
    } else if (opcode.is_tail_call) {
        control_.start_returning(result);
    } else {
        frame[at.result()] = result;
        ++stack_.instruction;
    }
    return true;
}

// Puts the current instruction's operands in the stack's `arguments`, in the order that the program had them.
void SlowCalls::gather_arguments(const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    const OpcodeInfo& opcode = info(site.opcode);
    const Value* frame = stack_.frame;
    std::vector<Value>& arguments = stack_.arguments;
    arguments.clear();
    if (opcode.a == Operand::Read) arguments.push_back(frame[instruction.a]);
    if (opcode.b == Operand::Read) arguments.push_back(frame[instruction.b]);
    if (opcode.c == Operand::Read) arguments.push_back(frame[instruction.c]);
    if (opcode.b == Operand::Count) {
        const Value* first = frame + instruction.frame_start() + 1;
        arguments.assign(first, first + instruction.count());
    }
    if (opcode.k == Operand::Constant && !site.k_is_implied) arguments.push_back(instruction.k);
    if (site.swapped) std::swap(arguments[0], arguments[1]);
}

// Calls the procedure on the stack's `arguments`.
void SlowCalls::call(Value procedure, AfterCall after) {
    Transfer& transfer = interpreter_.transfer();
    // One primitive may hand on to another, as in (apply apply ...). A loop keeps that off the C++ stack.
    while (procedure.is(Type::Primitive)) {
        const Value result = invoke(primitive_of(procedure));
        if (result != Value::transfer()) return finish(result, after);
        if (transfer.kind != Transfer::Kind::TailCall) return follow_other_transfer(after);
        procedure = transfer.value;
        stack_.arguments.swap(transfer.arguments);
        poll_limits();
    }
    if (procedure.is_closure()) return control_.enter(procedure, stack_.arguments, after);
    if (!procedure.is(Type::Continuation)) throw not_a_procedure_error(interpreter_, procedure);
    const Value result = interpreter_.runner().bundle_values(stack_.arguments);
    control_.reinstate({procedure});
    control_.start_returning(result);
}

Value SlowCalls::invoke(const Primitive& primitive) {
    if (!primitive.takes(stack_.arguments.size())) throw arity_error(primitive, stack_.arguments.size());
    Call call(interpreter_.call_context(), primitive, stack_.arguments);
    return primitive.function(call);
}

void SlowCalls::finish(Value result, AfterCall after) {
    const Site& site = stack_.site();
    switch (after) {
        case AfterCall::Deliver: break;
        case AfterCall::Retry: stack_.retried = stack_.instruction; return;
        case AfterCall::Recover:
            if (stack_.code().procedure.is_library || !gives_result(site)) throw handler_returned_error();
            break;
        case AfterCall::Negate:
            if (const std::optional<Value> negation = variables_.read(*site.negation, site)) {
                stack_.arguments.assign(1, result);
                call(*negation, AfterCall::Deliver);
            }
            return;
    }
    deliver(result, site);
}

// Does with the result what the current instruction would have done: returns it, stores it or jumps on it.
void SlowCalls::deliver(Value result, const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    const OpcodeInfo& opcode = info(site.opcode);
    if (opcode.is_tail_call || (opcode.is_test && site.tail == Tail::Yes)) {
        control_.start_returning(result);
    } else if (!opcode.is_test) {
        assert(opcode.d == Operand::Written);
        stack_.frame[instruction.result()] = result;
        ++stack_.instruction;
    } else if (site.result != no_register) {
        stack_.frame[site.result] = result;
        stack_.instruction += length_of_test_for_value;
    } else {
        // The result has been through any `not`, but jumps_if is about the test inside it.
        const bool answer = result.is_false() == (site.negation != nullptr);
        stack_.instruction = answer == instruction.jumps_if() ? instruction.target : &instruction + 1;
    }
}

void SlowCalls::follow_other_transfer(AfterCall after) {
    Transfer& transfer = interpreter_.transfer();
    switch (transfer.kind) {
        case Transfer::Kind::TailCall:
            stack_.arguments.swap(transfer.arguments);
            return call(transfer.value, after);
        case Transfer::Kind::CallWithContinuation:
            return control_.call_with_continuation(transfer.value, after);
        case Transfer::Kind::CallWithin:
            control_.reinstate({transfer.arguments[0]});
            return control_.start_applying(transfer.value, Value::empty_list());
        case Transfer::Kind::ReturnFrom:
            control_.unwind_to(transfer.position);
            return control_.start_returning(transfer.value);
        case Transfer::Kind::TailCallFrom: {
            const Value arguments = interpreter_.heap().make_list(transfer.arguments);
            control_.cut_short(transfer.position);
            return control_.start_applying(transfer.value, arguments);
        }
    }
}

}  // namespace triglot
