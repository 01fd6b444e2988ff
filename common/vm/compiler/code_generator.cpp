#include "common/vm/compiler/code_generator.hpp"

#include "common/core/match.hpp"
#include "common/vm/compiler/branches.hpp"
#include "common/vm/compiler/calls.hpp"
#include "common/vm/compiler/lambdas.hpp"
#include "common/vm/compiler/lets.hpp"
#include "common/vm/compiler/loops.hpp"

namespace triglot::compiler {

using namespace core;

void CodeGenerator::compile(const Expression& expression, Target target) {
    const Span span = expression.span;
    const StackGuard guard(compilation.interpreter.nesting(), span);
    const Temporaries temporaries(out.registers);
    debug.note_step(expression, target.kind == Target::Kind::Return && !is_activation());
    match(
        expression, [&](const Constant& constant) { compile_constant(constant.value, span, target); },
        [&](const Variable& variable) { compile_variable(variable.reference, span, target); },
        [&](const Assignment& assignment) { compile_assignment(assignment, span, target); },
        [&](const Definition& definition) { compile_definition(definition, span, target); },
        [&](const Conditional& conditional) { compile_conditional(*this, conditional, span, target); },
        [&](const Sequence& sequence) { compile_sequence(sequence, span, target); },
        [&](const Lambda&) { compile_lambda(*this, expression, target); },
        [&](const Let& let) { compile_let(*this, let, span, target); },
        [&](const core::Call& call) { compile_call(*this, call, span, target); },
        [&](const While& loop) { compile_while(*this, loop, span, target); },
        [&](const Exit& exit) { compile_exit(exit, span); },
        [&](const FluidLet& fluid) { compile_fluid_let(fluid, span, target); },
        [&](const Expect&) { compile_expect(expression, target); },
        [&](const CurrentFrame&) { compile_current_frame(span, target); });
}

Code& CodeGenerator::finish() {
    Code& code = out.code();
    code.procedure.is_library = compilation.library;
    code.framed = compilation.framed;
    code.closure_size = code.first_captured_slot() + static_cast<std::int32_t>(variables.captured().size());
    debug.finish(variables.captured(), variables.surroundings().self);
    return compilation.linker.install(out.finish());
}

Register CodeGenerator::evaluate(const Expression& expression, Operands later) {
    const auto* variable = expression.as<Variable>();
    const std::optional<Register> place =
        variable ? variables.register_with_value(variable->reference) : std::nullopt;
    // In (+ n (begin (set! n 0) 1)), the first operand needs a copy of n.
    const auto changes_nothing = [](const Expression* operand) {
        return operand->as<Constant>() || operand->as<Variable>();
    };
    if (place && (std::all_of(later.begin(), later.end(), changes_nothing) ||
                  variables.never_changes(variable->reference)))
        return *place;
    return evaluate_to_new_register(expression);
}

Register CodeGenerator::evaluate_to_new_register(const Expression& expression) {
    const Register place = out.new_register();
    compile(expression, Target::into(place));
    return place;
}

void CodeGenerator::overwrite(Register place, const Expression& value) {
    const Temporaries temporaries(out.registers);
    const bool writes_last = value.as<core::Call>() || value.as<Constant>() || value.as<Variable>();
    if (writes_last) return compile(value, Target::into(place));
    out.move(evaluate(value), place, value.span);
}

Register CodeGenerator::destination(Target target) {
    return target.kind == Target::Kind::Register ? target.place : out.new_register();
}

void CodeGenerator::deliver(Register place, Span span, Target target) {
    if (target.expect != nullptr) emit_check(place, *target.expect);
    switch (target.kind) {
        case Target::Kind::Effect: break;
        case Target::Kind::Register: out.move(place, target.place, span); break;
        case Target::Kind::Return: out.emit(Opcode::Return, {.a = place}, place_of_return(span)); break;
        case Target::Kind::Exit: out.emit(Opcode::Exit, {.a = place}, span); break;
    }
}

void CodeGenerator::deliver_nothing(Span span, Target target) {
    compile_constant(Value::unspecified(), span, target);
}

void CodeGenerator::compile_constant(Value value, Span span, Target target) {
    if (target.kind == Target::Kind::Effect) return;
    // A check that a constant is sure to pass need not be made.
    if (target.expect && value.is_unspecified() == (target.expect->as<Expect>()->wanted == Wanted::NoValue))
        target.expect = nullptr;
    if (target.kind == Target::Kind::Return && target.expect == nullptr) {
        out.emit(Opcode::ReturnConstant, {.k = value}, place_of_return(span));
        return;
    }
    const Register place = destination(target);
    out.emit(Opcode::Constant, {.d = place, .k = value}, span);
    deliver(place, span, target);
}

void CodeGenerator::compile_variable(const Reference& reference, Span span, Target target) {
    if (const std::optional<Register> held = variables.register_with_value(reference))
        return deliver(*held, span, target);
    const Register place = destination(target);
    variables.emit_read(reference, place, span);
    deliver(place, span, target);
}

void CodeGenerator::compile_assignment(const Assignment& assignment, Span span, Target target) {
    const Local* local = variables.local_for(assignment.reference);
    if (local != nullptr && local->storage == Storage::Register) {
        overwrite(local->place, *assignment.value);
    } else {
        variables.emit_assignment(assignment, evaluate(*assignment.value), span);
    }
    deliver_nothing(span, target);
}

void CodeGenerator::compile_definition(const Definition& definition, Span span, Target target) {
    const Register value = evaluate(*definition.value);
    out.emit(Opcode::Define, {.a = value, .k = Value::pointer(definition.cell)}, span).searches =
        compilation.inside_frame;
    deliver_nothing(span, target);
}

void CodeGenerator::compile_sequence(const Sequence& sequence, Span span, Target target) {
    if (sequence.steps.empty()) return deliver_nothing(span, target);
    for (const Expression* step : sequence.steps.first(sequence.steps.size() - 1))
        compile(*step, Target::effect());
    compile(*sequence.steps.back(), target);
}

void CodeGenerator::compile_current_frame(Span span, Target target) {
    if (!compilation.framed) return compile_constant(Frame().object(), span, target);
    const Register place = destination(target);
    out.emit(Opcode::GetGlobal, {.d = place, .k = Value::pointer(&compilation.current_frame)}, span);
    deliver(place, span, target);
}

void CodeGenerator::compile_fluid_let(const FluidLet& fluid, Span span, Target target) {
    const Value cell = Value::pointer(fluid.cell);
    compilation.linker.deoptimise(*fluid.cell);
    {
        const Temporaries temporaries(out.registers);
        out.emit(target.leaves() ? Opcode::Bind : Opcode::Push, {.a = evaluate(*fluid.value), .k = cell},
                 span);
    }
    if (target.leaves()) return compile(*fluid.body, target);
    pushed_fluids_.push_back(fluid.cell);
    compile(*fluid.body, target);
    pushed_fluids_.pop_back();
    out.emit(Opcode::Pop, {.k = cell}, span);
}

// For Logo's `output` and `stop`. In `repeat 3 [output f :n]`, the call of f is a tail call, so the Pop
// that ends the binding of `repcount` will never run. A Bind takes the place of each such Push, because a
// chain of tail calls keeps only one of those for each cell.
void CodeGenerator::compile_exit(const Exit& exit, Span span) {
    for (auto cell = pushed_fluids_.rbegin(); cell != pushed_fluids_.rend(); ++cell) {
        const Temporaries temporaries(out.registers);
        const Register value = out.new_register();
        out.emit(Opcode::GetGlobal, {.d = value, .k = Value::pointer(*cell)}, span);
        out.emit(Opcode::Pop, {.k = Value::pointer(*cell)}, span);
        out.emit(Opcode::Bind, {.a = value, .k = Value::pointer(*cell)}, span);
    }
    std::vector<Cell*> pushed = std::exchange(pushed_fluids_, {});
    compile(*exit.value, {is_activation() ? Target::Kind::Return : Target::Kind::Exit});
    pushed_fluids_ = std::move(pushed);
}

// For Logo, where an input must give a value and an instruction must not.
void CodeGenerator::compile_expect(const Expression& expression, Target target) {
    const auto& expect = std::get<Expect>(expression.form);
    const Expression& operand = *expect.operand;
    const bool is_met = expect.wanted == Wanted::Value ? inliner.always_gives_value(operand)
                                                       : operand.as<Assignment>() || operand.as<While>();
    if (is_met || operand.as<Exit>()) return compile(operand, target);

    // In tail position the check travels with the target, so that a call there can defer it. A target has
    // room for one, which is enough: an outer check of the same kind cannot fail once this one has passed.
    const bool may_defer =
        target.kind == Target::Kind::Exit || (target.kind == Target::Kind::Return && is_activation());
    if (may_defer && (target.expect == nullptr || target.expect->as<Expect>()->wanted == expect.wanted)) {
        return compile(operand, {.kind = target.kind, .expect = &expression});
    }
    const Register place = destination(target);
    compile(operand, Target::into(place));
    emit_check(place, expression);
    deliver(place, expression.span, target);
}

void CodeGenerator::emit_check(Register place, const Expression& expect) {
    const auto& form = std::get<Expect>(expect.form);
    const Value check = ValueChecks::make(compilation.interpreter.heap(), form, expect.span);
    out.emit(Opcode::Check, {.a = place, .b = form.wanted == Wanted::Value, .k = check}, expect.span);
}

void CodeGenerator::defer_check(const Expression& expect) {
    const Value check =
        ValueChecks::make(compilation.interpreter.heap(), std::get<Expect>(expect.form), expect.span);
    out.emit(Opcode::DeferCheck, {.k = check}, expect.span);
}

}  // namespace triglot::compiler
