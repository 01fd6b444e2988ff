#include "common/vm/compiler/function.hpp"

#include "common/vm/machine/machine.hpp"

namespace triglot::compiler {

using namespace core;

Code& Function::compile_top_level(const Expression& expression, bool tail_calls) {
    Code& code = out_.code();
    code.procedure.kind = LambdaKind::Implicit;
    code.policy = &lexical_scope;
    mirrors_ = unit_.framed && Unit::is_shallow(unit_.policy);
    sees_only_globals_ = !unit_.inside_frame;
    // Under dynamic scope the global environment is whatever bindings are in force.
    code.keeps_frame = unit_.framed && (unit_.inside_frame || !mirrors_);
    Scope scope{{}, true};
    if (code.keeps_frame) open_scope(scope, FrameLayout::Role::Implicit, expression.span);

    if (tail_calls) {
        compile(expression, {Target::Kind::Return});
    } else {
        deliver(evaluate(expression), expression.span, {Target::Kind::Return});
    }
    return finish();
}

Code& Function::compile_lambda(const Expression& expression, const Local* self) {
    const auto& lambda = std::get<Lambda>(expression.form);
    const EnvironmentPolicy& policy = unit_.policy_of(lambda);
    const bool transparent = lambda.kind == LambdaKind::Transparent;
    const auto count = static_cast<Register>(lambda.parameters.size());
    self_ = self;
    is_activation_ = lambda.kind == LambdaKind::Activation;
    sees_outer_frames_ = transparent || policy.fast_form() == FastForm::Closures;
    sees_only_globals_ = sees_outer_frames_ && (parent_ == nullptr || parent_->sees_only_globals_);
    mirrors_ = unit_.framed && Unit::is_shallow(unit_.policy) && Unit::is_shallow(policy);

    Code& code = out_.code();
    code.policy = &policy;
    code.keeps_frame = unit_.framed && !transparent && !Unit::is_shallow(policy);

    code.procedure = ProcedureInfo::of(lambda, expression.span, unit_.library);

    const auto required = static_cast<Register>(code.procedure.required);
    code.instructions[0] = {.a = required == count ? count : -1,
                            .b = required,
                            .c = count - (lambda.has_rest ? 1 : 0),
                            .d = lambda.has_rest};

    out_.take_parameters(count);
    for (Register index = 0; index < count; ++index) {
        adopt(*lambda.parameters[index], index + 1);
    }
    if (is_activation_)
        out_.emit(Opcode::Activate, {.a = !unit_.framed && !Unit::is_shallow(policy)}, expression.span);
    using Role = FrameLayout::Role;
    Scope scope{lambda.parameters, true};
    const auto is_dynamic = [&](const Binder* parameter) {
        return unit_.local(parameter).storage == Storage::Cell;
    };
    // An activation's variables can be seen by a primitive, too.
    if (lambda.kind == LambdaKind::Procedure && count > 0 &&
        std::all_of(scope.binders.begin(), scope.binders.end(), is_dynamic)) {
        note_copies(lambda.parameters);
        compile_binding_late(*lambda.body, scope);
        return finish();
    }
    open_scope(scope,
               transparent                           ? Role::Block
               : lambda.kind == LambdaKind::Implicit ? Role::Implicit
                                                     : Role::Call,
               expression.span);
    note_copies(lambda.parameters);
    compile_body(*lambda.body, scope, {Target::Kind::Return});
    return finish();
}

Code& Function::finish() {
    Code& code = out_.code();
    code.procedure.is_library = unit_.library;
    code.framed = unit_.framed;
    return unit_.machine.install(out_.finish());
}

void Function::compile(const Expression& expression, Target target) {
    const StackGuard guard(unit_.interpreter.nesting(), expression.span);
    const Temporaries temporaries(out_);
    std::visit(
        [&]<class Kind>(const Kind& form) {
            if constexpr (std::is_same_v<Kind, Expect>) {
                compile_expect(expression, target);
            } else if constexpr (std::is_same_v<Kind, Lambda>) {
                const Register place = destination(target);
                make_closure(expression, place);
                deliver(place, expression.span, target);
            } else {
                this->compile(form, expression.span, target);
            }
        },
        expression.form);
}

// A register that holds the value until the caller releases it, even while `later` is evaluated.
Register Function::evaluate(const Expression& expression, Operands later) {
    const auto* variable = expression.as<Variable>();
    if (variable == nullptr) return evaluate_to_new_register(expression);
    const bool undisturbed = std::all_of(later.begin(), later.end(), [](const Expression* operand) {
        return operand->as<Constant>() || operand->as<Variable>();
    });
    std::optional<Register> place = undisturbed ? fresh_copy_of(variable->reference) : std::nullopt;
    if (route_to(variable->reference) == Route::Local) {
        const Local& local = unit_.local(variable->reference.binder);
        if (local.storage == Storage::Register && (undisturbed || !local.assigned))
            place = register_holding(local);
    }
    return place ? *place : evaluate_to_new_register(expression);
}

Register Function::evaluate_to_new_register(const Expression& expression) {
    const Register place = out_.allocate();
    compile(expression, Target::into(place));
    return place;
}

// Puts a value in a register that the expression itself may read.
void Function::overwrite(Register place, const Expression& value) {
    const Temporaries temporaries(out_);
    const bool writes_last = value.as<core::Call>() || value.as<Constant>() || value.as<Variable>();
    if (writes_last) return compile(value, Target::into(place));
    out_.move(evaluate(value), place, value.span);
}

Register Function::destination(Target target) {
    return target.kind == Target::Kind::Register ? target.place : out_.allocate();
}

void Function::deliver(Register place, Span span, Target target) {
    if (target.expect != nullptr) emit_check(Opcode::Check, place, *target.expect);
    switch (target.kind) {
        case Target::Kind::Effect: break;
        case Target::Kind::Register: out_.move(place, target.place, span); break;
        case Target::Kind::Return: out_.emit(Opcode::Return, {.a = place}, span); break;
        case Target::Kind::Exit: out_.emit(Opcode::Exit, {.a = place}, span); break;
    }
}

void Function::deliver_nothing(Span span, Target target) {
    compile(Constant{Value::unspecified()}, span, target);
}

void Function::compile(const Constant& constant, Span span, Target target) {
    if (target.kind == Target::Kind::Effect) return;
    if (target.expect &&
        constant.value.is_unspecified() == (target.expect->as<Expect>()->wanted == Wanted::NoValue)) {
        target.expect = nullptr;
    }
    if (target.kind == Target::Kind::Return && target.expect == nullptr) {
        out_.emit(Opcode::ReturnConstant, {.k = constant.value}, span);
        return;
    }
    const Register place = destination(target);
    out_.emit(Opcode::Constant, {.d = place, .k = constant.value}, span);
    deliver(place, span, target);
}

void Function::compile(const Conditional& conditional, Span span, Target target) {
    Label otherwise, end;
    if (conditional.consequent != nullptr) {
        branch(*conditional.test, false, otherwise);
        compile(*conditional.consequent, target);
        const bool nothing_else =
            target.kind == Target::Kind::Effect && conditional.alternative->as<Constant>();
        if (!nothing_else) out_.jump(end, span);
    } else if (target.kind == Target::Kind::Effect) {
        branch(*conditional.test, true, end);
    } else if (target.kind == Target::Kind::Register) {
        compile(*conditional.test, target);
        out_.emit_jump(Opcode::IsTrue, {.a = target.place, .c = 1}, end, span);
    } else {
        const Temporaries temporaries(out_);
        const Register value = evaluate(*conditional.test);
        out_.emit_jump(Opcode::IsTrue, {.a = value, .c = 0}, otherwise, span);
        deliver(value, span, target);
    }
    out_.place(otherwise);
    compile(*conditional.alternative, target);
    out_.place(end);
}

// Jumps if the test's truth is `jump_if`, and otherwise goes on.
void Function::branch(const Expression& test, bool jump_if, Label& label) {
    const StackGuard guard(unit_.interpreter.nesting(), test.span);
    const Temporaries temporaries(out_);
    if (const auto* constant = test.as<Constant>()) {
        if (constant->value.is_false() != jump_if) out_.emit_jump(Opcode::Jump, {}, label, test.span);
    } else if (const auto* conditional = test.as<Conditional>()) {
        branch_on_conditional(*conditional, test.span, jump_if, label);
    } else if (const auto* call = test.as<core::Call>();
               !call || !branch_inlined(*call, test.span, jump_if, label)) {
        out_.emit_jump(Opcode::IsTrue, {.a = evaluate(test), .c = jump_if}, label, test.span);
    }
}

// `and` and `or` become chains of jumps, with no booleans in between.
void Function::branch_on_conditional(const Conditional& conditional, Span span, bool jump_if, Label& label) {
    Label otherwise, end;
    if (conditional.consequent == nullptr) {
        branch(*conditional.test, true, jump_if ? label : end);
        branch(*conditional.alternative, jump_if, label);
    } else if (const auto* constant = conditional.alternative->as<Constant>()) {
        branch(*conditional.test, false, constant->value.is_false() != jump_if ? label : end);
        branch(*conditional.consequent, jump_if, label);
    } else {
        branch(*conditional.test, false, otherwise);
        branch(*conditional.consequent, jump_if, label);
        out_.jump(end, span);
        out_.place(otherwise);
        branch(*conditional.alternative, jump_if, label);
    }
    out_.place(end);
}

void Function::compile(const Sequence& sequence, Span span, Target target) {
    if (sequence.steps.empty()) return deliver_nothing(span, target);
    for (const Expression* step : sequence.steps.first(sequence.steps.size() - 1))
        compile(*step, Target::effect());
    compile(*sequence.steps.back(), target);
}

void Function::compile(const While& loop, Span span, Target target) {
    Label head, end;
    out_.place_loop_head(head);
    branch(*loop.test, false, end);
    compile(*loop.body, Target::effect());
    out_.jump(head, span);
    out_.place(end);
    deliver_nothing(span, target);
}

void Function::compile(const Exit& exit, Span span, Target /*target*/) {
    // Their Pops will not run, so let the chain of tail calls keep one binding of each instead.
    for (auto cell = pushed_fluids_.rbegin(); cell != pushed_fluids_.rend(); ++cell) {
        const Temporaries temporaries(out_);
        const Register value = out_.allocate();
        out_.emit(Opcode::GetGlobal, {.d = value, .k = Value::pointer(*cell)}, span);
        out_.emit(Opcode::Pop, {.k = Value::pointer(*cell)}, span);
        out_.emit(Opcode::Bind, {.a = value, .k = Value::pointer(*cell)}, span);
    }
    const std::vector<Cell*> pushed = std::exchange(pushed_fluids_, {});
    compile(*exit.value, {is_activation_ ? Target::Kind::Return : Target::Kind::Exit});
    pushed_fluids_ = pushed;
}

void Function::compile(const CurrentFrame& /*frame*/, Span span, Target target) {
    if (!unit_.framed) return compile(Constant{Frame().object()}, span, target);
    const Register place = destination(target);
    out_.emit(Opcode::GetGlobal, {.d = place, .k = Value::pointer(&unit_.machine.variables().frame)}, span);
    deliver(place, span, target);
}

void Function::compile_expect(const Expression& expression, Target target) {
    const auto& expect = std::get<Expect>(expression.form);
    const Expression& operand = *expect.operand;
    const bool is_met = expect.wanted == Wanted::Value ? always_gives_value(operand)
                                                       : operand.as<Assignment>() || operand.as<While>();
    if (is_met || operand.as<Exit>()) return compile(operand, target);

    // A chain of tail calls can owe one check for each activation. An outer check of the same kind
    // cannot fail once this one has passed.
    const bool may_defer =
        target.kind == Target::Kind::Exit || (target.kind == Target::Kind::Return && is_activation_);
    if (may_defer && (target.expect == nullptr || target.expect->as<Expect>()->wanted == expect.wanted)) {
        return compile(operand, {target.kind, 0, &expression});
    }
    const Register place = destination(target);
    compile(operand, Target::into(place));
    emit_check(Opcode::Check, place, expression);
    deliver(place, expression.span, target);
}

void Function::emit_check(Opcode opcode, Register place, const Expression& expect) {
    const auto& form = std::get<Expect>(expect.form);
    const Value check = ValueChecks::make(unit_.interpreter.heap(), form, expect.span);
    out_.emit(opcode, {.a = place, .b = form.wanted == Wanted::Value, .k = check}, expect.span);
}

}  // namespace triglot::compiler
