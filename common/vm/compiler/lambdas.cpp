#include "common/vm/compiler/lambdas.hpp"

#include "common/vm/compiler/branches.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

Surroundings surroundings_of(const Compilation& compilation, const Lambda& lambda,
                             const VariableAccess* parent, const Local* self) {
    const EnvironmentPolicy& policy = compilation.policy_of(lambda);
    const bool sees_outer_frames =
        lambda.kind == LambdaKind::Transparent || policy.fast_form() == FastForm::Closures;
    const bool extends_global_frame = !sees_outer_frames && &policy == &global_scope;
    return {.parent = parent,
            .self = self,
            .sees_outer_frames = sees_outer_frames,
            .sees_only_globals =
                extends_global_frame ||
                (sees_outer_frames && (parent == nullptr || parent->surroundings().sees_only_globals)),
            .mirrored = compilation.framed && compilation.shallow && uses_shallow_binding(policy)};
}

FrameLayout::Role role_of(const Lambda& lambda) {
    if (lambda.kind == LambdaKind::Transparent) return FrameLayout::Role::Block;
    return lambda.kind == LambdaKind::Implicit ? FrameLayout::Role::Implicit : FrameLayout::Role::Call;
}

// Not for a Logo procedure, whose variables a primitive such as `thing` can see too.
bool may_bind_late(Compilation& compilation, const Lambda& lambda) {
    const auto is_dynamic = [&](const Binder* parameter) {
        return compilation.local(parameter).storage == Storage::Cell;
    };
    return lambda.kind == LambdaKind::Procedure && !lambda.parameters.empty() &&
           std::all_of(lambda.parameters.begin(), lambda.parameters.end(), is_dynamic);
}

// Under dynamic scope only a callee can tell that a parameter is bound. So the binding waits until after
// the tests that open the body, and a path that makes no call skips it. In (if (< n 2) n (fib ...)), the
// base case never binds n.
void compile_binding_late(CodeGenerator& generator, const Expression& body, Scope& scope) {
    Assembler& out = generator.out;
    const StackGuard guard(generator.compilation.interpreter.nesting(), body.span);
    const auto* conditional = body.as<Conditional>();
    int budget = 50;
    out.set_before_binding(true);
    if (conditional != nullptr && conditional->consequent != nullptr &&
        generator.inliner.makes_no_call(*conditional->test, budget)) {
        generator.debug.note_step(body);
        Label otherwise;
        branch(generator, *conditional->test, false, otherwise);
        compile_binding_late(generator, *conditional->consequent, scope);
        out.place(otherwise);
        out.note_parameters_fresh();
        return compile_binding_late(generator, *conditional->alternative, scope);
    }
    if (!generator.inliner.makes_no_call(body, budget)) {
        out.set_before_binding(false);
        generator.scopes.open(scope, FrameLayout::Role::Call, body.span);
        out.note_parameters_fresh();
    }
    generator.compile(body, Target::returned());
    out.set_before_binding(false);
}

Code& generate_procedure(CodeGenerator& generator, const Lambda& lambda, Span span) {
    Compilation& compilation = generator.compilation;
    Code& code = generator.out.code();
    code.procedure = ProcedureInfo::of(lambda, span, compilation.library);
    code.policy = &compilation.policy_of(lambda);
    const bool shallow = uses_shallow_binding(*code.policy);
    code.keeps_frame = compilation.framed && lambda.kind != LambdaKind::Transparent && !shallow;

    for (const Binder* parameter : lambda.parameters)
        generator.scopes.declare(*parameter, generator.out.registers.take(1));
    if (lambda.kind == LambdaKind::Activation) {
        const bool has_named_locals = !compilation.framed && !shallow;
        generator.out.emit(Opcode::Activate, {.a = has_named_locals}, span);
    }
    Scope scope{.binders = lambda.parameters, .in_tail_position = true};
    if (may_bind_late(compilation, lambda)) {
        generator.scopes.note_copies(lambda.parameters);
        compile_binding_late(generator, *lambda.body, scope);
    } else {
        generator.scopes.open(scope, role_of(lambda), span);
        generator.scopes.note_copies(lambda.parameters);
        generator.scopes.begin_body(*lambda.body, scope);
        generator.compile(*lambda.body, Target::returned());
    }
    return generator.finish();
}

void make_closure(CodeGenerator& generator, const Expression& expression, Register place, const Local* self,
                  std::vector<UnfilledSlot>* unfilled) {
    const auto& lambda = std::get<Lambda>(expression.form);
    const Temporaries temporaries(generator.out.registers);
    // A generator is large, and lambdas may nest deeply, so it stays off the C++ stack.
    const auto inner = std::make_unique<CodeGenerator>(
        generator.compilation, surroundings_of(generator.compilation, lambda, &generator.variables, self));
    Code& code = generate_procedure(*inner, lambda, expression.span);
    generator.out.code().children.push_back(&code);

    if (code.keeps_frame) {
        // A closure has the slot even if its policy never looks there, since deep binding may fill it later.
        const Expression frame = code.policy->uses_where_made()
                                     ? Expression{expression.span, CurrentFrame{}}
                                     : Expression{expression.span, Constant{Frame().object()}};
        code.captures.push_back({Capture::From::OwnRegister, generator.evaluate(frame)});
    }
    for (const Local* local : inner->variables.captured()) {
        if (unfilled != nullptr && local->owner == &generator.variables && !local->has_value) {
            unfilled->push_back({place, static_cast<std::int32_t>(code.captures.size()) + 1, local});
            code.captures.push_back({Capture::From::OwnRegister, 0});  // Any value will do until then.
        } else {
            code.captures.push_back(generator.variables.source_of(*local));
        }
    }
    const auto count = static_cast<std::int32_t>(code.captures.size());
    generator.out.emit(Opcode::MakeClosure, {.a = count, .d = place, .k = Value::pointer(&code.entry)},
                       expression.span);
}

}  // namespace

Code& compile_top_level(Compilation& compilation, const Expression& expression, LastCall last_call) {
    const bool mirrored = compilation.framed && compilation.shallow;
    // Under dynamic scope the global environment is whatever bindings are in force.
    const bool sees_callers = !compilation.policy.finds_by_binder();
    const bool must_search = compilation.inside_frame || (sees_callers && !compilation.shallow);
    CodeGenerator generator(compilation, {.sees_only_globals = !must_search, .mirrored = mirrored});
    Code& code = generator.out.code();
    code.procedure.kind = LambdaKind::Implicit;
    code.policy = &lexical_scope;
    code.keeps_frame = compilation.framed && (compilation.inside_frame || !sees_callers);
    Scope scope{.binders = {}, .in_tail_position = true};
    if (code.keeps_frame) generator.scopes.open(scope, FrameLayout::Role::Implicit, expression.span);

    if (last_call == LastCall::IsTailCall) {
        generator.compile(expression, Target::returned());
    } else {
        generator.deliver(generator.evaluate(expression), expression.span, Target::returned());
    }
    return generator.finish();
}

Code& compile_outermost_lambda(Compilation& compilation, const Expression& lambda) {
    const auto& form = std::get<Lambda>(lambda.form);
    CodeGenerator generator(compilation, surroundings_of(compilation, form, nullptr, nullptr));
    return generate_procedure(generator, form, lambda.span);
}

void compile_lambda(CodeGenerator& generator, const Expression& lambda, Target target) {
    const Register place = generator.destination(target);
    make_closure(generator, lambda, place, nullptr, nullptr);
    generator.deliver(place, lambda.span, target);
}

// A procedure need not capture itself, since it is in its own R[0].
void compile_recursive_lambda(CodeGenerator& generator, const Expression& lambda, const Local& variable,
                              std::vector<UnfilledSlot>& unfilled) {
    make_closure(generator, lambda, variable.place, variable.assigned ? nullptr : &variable, &unfilled);
}

}  // namespace triglot::compiler
