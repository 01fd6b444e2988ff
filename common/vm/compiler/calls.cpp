#include "common/vm/compiler/calls.hpp"

#include "common/eval/passing.hpp"
#include "common/vm/compiler/loops.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

// The opcodes for one kind of call, by how many arguments they name. The first finds any number in a row.
using CallFamily = std::span<const Opcode>;

CallFamily call_family(bool tail, bool global) {
    using O = Opcode;
    static constexpr Opcode calls[] = {O::Call, O::Call1, O::Call2};
    static constexpr Opcode global_calls[] = {O::CallGlobal, O::CallGlobal1, O::CallGlobal2};
    static constexpr Opcode tail_calls[] = {O::TailCall, O::TailCall1, O::TailCall2, O::TailCall3};
    static constexpr Opcode global_tail_calls[] = {O::TailCallGlobal, O::TailCallGlobal1, O::TailCallGlobal2,
                                                   O::TailCallGlobal3};
    if (tail) return global ? global_tail_calls : tail_calls;
    return global ? global_calls : calls;
}

// The register for a callee's return address. The result's own will do, if nothing lies above it.
Register return_address_slot(const Assembler& out, Register result) {
    return result + 1 == out.registers.top() ? result : out.registers.top();
}

// Evaluates the operands into the frame that a callee will have, and gives that frame's first register.
Register evaluate_in_a_row(CodeGenerator& generator, Operands operands, Register return_address) {
    while (generator.out.registers.top() < return_address + 2) generator.out.new_register();
    for (const Expression* operand : operands) generator.evaluate_to_new_register(*operand);
    return return_address + 1;
}

// Evaluates the operands anywhere, and names their registers in a, b and c, skipping `first_field` of those.
void evaluate_into_fields(CodeGenerator& generator, Operands operands, Instruction& instruction,
                          std::size_t first_field) {
    std::int32_t* fields[] = {&instruction.a, &instruction.b, &instruction.c};
    for (std::size_t index = 0; index < operands.size(); ++index) {
        *fields[first_field + index] = generator.evaluate(*operands[index], operands.subspan(index + 1));
    }
}

void mark_tail(Site& site, Target target) {
    if (target.kind == Target::Kind::Return) site.tail = Tail::Yes;
    if (target.kind == Target::Kind::Exit) site.tail = Tail::IfActivation;
    site.check_follows = target.expect != nullptr && !info(site.opcode).is_tail_call;
}

// The callee has overwritten every register from its return address up.
void deliver_after_call(CodeGenerator& generator, Register result, Register return_address, Span span,
                        Target target) {
    generator.out.registers.release_to(std::max(result + 1, return_address));
    generator.deliver(result, span, target);
}

// Only a guess, from the name. The machine checks it at each call.
bool seems_recursive(const core::Call& call, const ProcedureInfo& caller) {
    const auto* variable = call.procedure->as<Variable>();
    if (variable == nullptr) return false;
    const Reference& callee = variable->reference;
    return (callee.binder != nullptr ? callee.binder->name : callee.cell->name) == caller.name &&
           caller.optional == 0 && !caller.has_rest && caller.required == call.operands.size();
}

void compile_procedure_call(CodeGenerator& generator, const core::Call& call, Span span, Target target) {
    Assembler& out = generator.out;
    const auto* variable = call.procedure->as<Variable>();
    const bool global =
        variable != nullptr && generator.variables.route_to(variable->reference) == Route::Cell;
    const bool tail = target.kind == Target::Kind::Return;
    const CallFamily family = call_family(tail, global);
    const std::size_t count = call.operands.size();
    const std::size_t named = count < family.size() ? count : 0;

    const Register result = tail ? no_register : generator.destination(target);
    const Register return_address = tail ? out.registers.top() : return_address_slot(out, result);
    const bool operator_first = variable == nullptr && !call.procedure->as<Constant>();
    Register procedure = operator_first ? generator.evaluate(*call.procedure) : no_register;

    // A tail call has no result of its own, and uses d for Instruction::is_in_library.
    Instruction instruction{.d = tail ? generator.compilation.library : result};
    if (named == 0) {
        instruction.a = evaluate_in_a_row(generator, call.operands,
                                          operator_first ? out.registers.top() : return_address);
        instruction.b = static_cast<std::int32_t>(count);
    } else {
        if (!tail) instruction.a = return_address + 1;
        evaluate_into_fields(generator, call.operands, instruction, tail ? 0 : 1);
        out.registers.reserve(return_address + 2 + static_cast<Register>(count));
    }

    if (!global && !operator_first) procedure = generator.evaluate(*call.procedure);
    instruction.k = global ? Value::pointer(variable->reference.cell) : Value::small(procedure);
    if (tail && target.expect != nullptr) generator.defer_check(*target.expect);

    Site& site = out.emit(family[named], instruction, span);
    site.name_span = call.procedure->span;
    site.recursive = seems_recursive(call, out.code().procedure);
    mark_tail(site, target);
    if (!tail) deliver_after_call(generator, result, return_address, span, target);
}

constexpr Primitive closing_call =
    primitive("%closing-call parts", "Calls the last part on the others, which it first closes.",
              [](triglot::Call& call, Rest parts) {
                  std::vector<Value> arguments(parts.begin(), parts.end() - 1);
                  if (receives_arguments(parts.back()))
                      close_arguments(call.heap(), arguments, call.interpreter().current_frame());
                  return call.tail_call(parts.back(), arguments);
              });

// Under deep binding, a procedure closes its arguments as it opens its frame. But a library procedure opens
// none, so any call that may reach one closes them first.
bool must_close_arguments(const Compilation& compilation, const core::Call& call) {
    if (!compilation.framed || !compilation.policy.closes_arguments() || call.operands.empty()) return false;
    const auto* variable = call.procedure->as<Variable>();
    const Cell* name = variable != nullptr ? variable->reference.cell : nullptr;
    return name != nullptr && name->visibility == Visibility::Program;
}

void compile_closing_call(CodeGenerator& generator, const core::Call& call, Span span, Target target) {
    std::vector<Expression*> parts(call.operands.begin(), call.operands.end());
    parts.push_back(call.procedure);
    Expression closer{span, Constant{make_primitive(generator.compilation.interpreter.heap(), closing_call)}};
    compile_procedure_call(generator, {&closer, parts}, span, target);
}

// Evaluates the operands of a call that becomes one instruction, and arranges them as its pattern says.
Instruction evaluate_for_pattern(CodeGenerator& generator, const InlinedCall& inlined) {
    const Pattern& pattern = *inlined.pattern;
    Operands operands = inlined.call->operands;
    Instruction instruction{.k = pattern.implied};
    if (pattern.shape == Pattern::Shape::ConstantLeft) {
        instruction.k = operands[0]->as<Constant>()->value;
        operands = operands.last(1);
    } else if (pattern.shape == Pattern::Shape::ConstantRight) {
        instruction.k = operands[1]->as<Constant>()->value;
        operands = operands.first(1);
    }
    evaluate_into_fields(generator, operands, instruction, 0);
    if (pattern.shape == Pattern::Shape::Swapped) std::swap(instruction.a, instruction.b);
    if (info(pattern.opcode).k == Operand::Primitive) instruction.k = Value::pointer(inlined.primitive);
    if (pattern.opcode == Opcode::HasType) instruction.b = static_cast<int>(inlined.primitive->type);
    return instruction;
}

// Records what a slow path needs in order to make the call as the program wrote it.
void mark_inlined(Site& site, const InlinedCall& inlined) {
    site.primitive = inlined.primitive;
    site.cell = inlined.cell;
    site.negation = inlined.negation;
    site.name_span = inlined.call->procedure->span;
    const Pattern::Shape shape = inlined.pattern ? inlined.pattern->shape : Pattern::Shape::Registers;
    site.swapped = shape == Pattern::Shape::Swapped || shape == Pattern::Shape::ConstantLeft;
    site.k_is_implied = shape == Pattern::Shape::Implied;
    for (Cell* cell : {inlined.cell, inlined.negation}) {
        if (cell != nullptr) cell->inlined = true;
    }
}

void compile_test_for_value(CodeGenerator& generator, const InlinedCall& inlined, Span span, Target target) {
    Assembler& out = generator.out;
    Label is_false, end;
    if (target.kind == Target::Kind::Return && target.expect == nullptr) {
        emit_inlined_test(generator, inlined, span, false, is_false).tail = Tail::Yes;
        out.emit(Opcode::ReturnConstant, {.k = Value::boolean(true)}, generator.place_of_return(span));
        out.place(is_false);
        out.emit(Opcode::ReturnConstant, {.k = Value::boolean(false)}, generator.place_of_return(span));
        return;
    }
    // A redefined `<` may give any value. The slow path then stores it, and skips length_of_test_for_value.
    const Register result = generator.destination(target);
    emit_inlined_test(generator, inlined, span, false, is_false).result = result;
    out.emit(Opcode::Constant, {.d = result, .k = Value::boolean(true)}, span);
    out.emit_jump(Opcode::Jump, {}, end, span);
    out.place(is_false);
    out.emit(Opcode::Constant, {.d = result, .k = Value::boolean(false)}, span);
    out.place(end);
    generator.deliver(result, span, target);
}

void compile_inlined_call(CodeGenerator& generator, const InlinedCall& inlined, Span span, Target target) {
    if (inlined.is_test()) return compile_test_for_value(generator, inlined, span, target);
    const Register result = generator.destination(target);
    const Register return_address = return_address_slot(generator.out, result);
    Instruction instruction;
    if (inlined.pattern != nullptr) {
        instruction = evaluate_for_pattern(generator, inlined);
    } else {
        instruction = {.a = evaluate_in_a_row(generator, inlined.call->operands, return_address),
                       .b = static_cast<std::int32_t>(inlined.call->operands.size()),
                       .k = Value::pointer(inlined.primitive)};
    }
    instruction.d = result;
    Site& site = generator.out.emit(inlined.pattern ? inlined.pattern->opcode : Opcode::CallPrimitive,
                                    instruction, span);
    mark_inlined(site, inlined);
    mark_tail(site, target);
    deliver_after_call(generator, result, return_address, span, target);
}

}  // namespace

void compile_call(CodeGenerator& generator, const core::Call& call, Span span, Target target) {
    if (Local* loop = loop_called_by(generator.compilation, call)) {
        compile_loop_call(generator, *loop, call.operands, span);
    } else if (const std::optional<InlinedCall> inlined = generator.inliner.inline_call(call)) {
        compile_inlined_call(generator, *inlined, span, target);
    } else if (must_close_arguments(generator.compilation, call)) {
        compile_closing_call(generator, call, span, target);
    } else {
        compile_procedure_call(generator, call, span, target);
    }
}

Site& emit_inlined_test(CodeGenerator& generator, const InlinedCall& inlined, Span span, bool jump_if,
                        Label& label) {
    const Temporaries temporaries(generator.out.registers);
    Instruction instruction = evaluate_for_pattern(generator, inlined);
    instruction.c = jump_if != (inlined.negation != nullptr);
    Site& site = generator.out.emit_jump(inlined.pattern->opcode, instruction, label,
                                         inlined.negated_span.or_else(span));
    mark_inlined(site, inlined);
    return site;
}

}  // namespace triglot::compiler
