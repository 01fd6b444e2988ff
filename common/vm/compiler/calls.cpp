// Calls of procedures that are not known until the call is made.
//
// A call with few operands names their registers, and moves them itself. Any other finds them
// already in a row, where the callee's frame is going to be.

#include "common/vm/compiler/function.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

constexpr std::size_t most_named_in_call = 2;
constexpr std::size_t most_named_in_tail_call = 3;

Opcode call_opcode(bool tail, bool global, std::size_t named) {
    const Opcode family = tail ? (global ? Opcode::TailCallGlobal : Opcode::TailCall)
                               : (global ? Opcode::CallGlobal : Opcode::Call);
    return static_cast<Opcode>(static_cast<std::size_t>(family) + named);
}

Symbol name_of(const Reference& reference) {
    return reference.binder != nullptr ? reference.binder->name : reference.cell->name;
}

}  // namespace

// The register for a callee's return address. The result's own will do, if nothing lies above it.
Register Function::return_address_slot(Register result) {
    return result + 1 == out_.top() ? result : out_.top();
}

// Evaluates the operands into the frame that a callee will have, and gives that frame's first register.
Register Function::evaluate_in_a_row(Operands operands, Register return_address) {
    while (out_.top() < return_address + 2) out_.allocate();
    for (const Expression* operand : operands) evaluate_to_new_register(*operand);
    return return_address + 1;
}

void Function::mark_tail(Site& site, Target target) {
    if (target.kind == Target::Kind::Return) site.tail = Tail::Yes;
    if (target.kind == Target::Kind::Exit) site.tail = Tail::IfActivation;
    site.checked = target.expect != nullptr && !is_tail_call(site.opcode);
}

void Function::compile(const core::Call& call, Span span, Target target) {
    if (Local* loop = loop_called_by(call)) {
        start_round(*loop, call.operands);
        return out_.jump(loop->head, span);
    }
    if (compile_inlined(call, span, target)) return;

    const bool tail = target.kind == Target::Kind::Return;
    const std::size_t count = call.operands.size();
    const std::size_t named = count <= (tail ? most_named_in_tail_call : most_named_in_call) ? count : 0;
    const auto* variable = call.procedure->as<Variable>();
    const bool global = variable != nullptr && route_to(variable->reference) == Route::Cell;

    Instruction instruction;
    instruction.d = tail ? unit_.library : destination(target);
    const Register return_address = tail ? out_.top() : return_address_slot(instruction.d);
    const bool operator_first = variable == nullptr && !call.procedure->as<Constant>();
    Register procedure = operator_first ? evaluate(*call.procedure) : 0;

    if (named == 0) {
        instruction.a = evaluate_in_a_row(call.operands, operator_first ? out_.top() : return_address);
        instruction.b = static_cast<std::int32_t>(count);
    } else {
        std::int32_t* fields[] = {&instruction.a, &instruction.b, &instruction.c};
        if (!tail) instruction.a = return_address + 1;
        for (std::size_t index = 0; index < count; ++index) {
            *fields[index + (tail ? 0 : 1)] =
                evaluate(*call.operands[index], call.operands.subspan(index + 1));
        }
        out_.reserve(return_address + 2 + static_cast<Register>(count));
    }

    if (!global && !operator_first) procedure = evaluate(*call.procedure);
    instruction.k = global ? Value::pointer(variable->reference.cell) : Value::small(procedure);
    if (tail && target.expect != nullptr) emit_check(Opcode::DeferCheck, 0, *target.expect);

    Site& site = out_.emit(call_opcode(tail, global, named), instruction, span);
    site.name_span = call.procedure->span;
    const Code& code = out_.code();
    site.recursive = variable != nullptr && name_of(variable->reference) == code.procedure.name &&
                     code.entry()->fixed_count() == static_cast<std::int32_t>(count);
    mark_tail(site, target);
    if (!tail) deliver_after_call(instruction.d, return_address, span, target);
}

// The callee has overwritten every register from its return address up.
void Function::deliver_after_call(Register result, Register return_address, Span span, Target target) {
    out_.release_to(std::max(result + 1, return_address));
    deliver(result, span, target);
}

}  // namespace triglot::compiler
