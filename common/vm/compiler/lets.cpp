#include "common/vm/compiler/lets.hpp"

#include "common/vm/compiler/analysis.hpp"
#include "common/vm/compiler/lambdas.hpp"
#include "common/vm/compiler/loops.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

void evaluate_parallel(CodeGenerator& generator, const Let& let) {
    for (std::size_t index = 0; index < let.binders.size(); ++index) {
        const Local& local = generator.compilation.local(let.binders[index]);
        const Expression& value = *let.values[index];
        // Two variables that never change can share a register.
        const auto* variable = value.as<Variable>();
        const bool may_share = local.storage == Storage::Register && !local.assigned && variable != nullptr &&
                               generator.variables.never_changes(variable->reference);
        generator.scopes.declare(*let.binders[index], may_share ? generator.evaluate(value)
                                                                : generator.evaluate_to_new_register(value));
    }
}

// A variable that could be read too early starts out unassigned. The analysis keeps those out of registers.
void reserve_recursive(CodeGenerator& generator, const Let& let, Span span) {
    Compilation& compilation = generator.compilation;
    for (const Binder* binder : let.binders) {
        if (binder == nullptr || compilation.local(binder).is_loop) continue;
        Local& local = compilation.local(binder);
        generator.scopes.declare(*binder, generator.out.new_register());
        local.has_value = local.storage != Storage::Register;
        if (local.has_value)
            generator.out.emit(Opcode::Constant, {.d = local.place, .k = Value::unassigned()}, span);
    }
    // OpenFrame reads a range of registers, so a hidden variable among them must hold something.
    for (const Binder* binder : let.binders) {
        if (compilation.framed && binder != nullptr && !compilation.local(binder).has_value) {
            generator.out.emit(Opcode::Constant, {.d = compilation.local(binder).place}, span);
        }
    }
}

void initialise_variable(CodeGenerator& generator, const Binder* binder, const Expression& value) {
    if (binder == nullptr) return generator.compile(value, Target::effect());
    Local& local = generator.compilation.local(binder);
    if (local.storage == Storage::Register) {
        generator.compile(value, Target::into(local.place));
        local.has_value = true;
        generator.debug.note_assigned(local);
    } else {
        const Temporaries temporaries(generator.out.registers);
        generator.scopes.initialise(*binder, generator.evaluate(value), value.span);
    }
}

// Those in registers come first, and are tied together before anything can call one of them.
void initialise_lambdas(CodeGenerator& generator, const Let& let, std::size_t first, std::size_t end) {
    std::vector<UnfilledSlot> unfilled;
    for (std::size_t index = first; index < end; ++index) {
        Local& local = generator.compilation.local(let.binders[index]);
        if (local.storage != Storage::Register || local.is_loop) continue;
        compile_recursive_lambda(generator, *let.values[index], local, unfilled);
        local.has_value = true;
        generator.debug.note_assigned(local);
    }
    for (const UnfilledSlot& each : unfilled) {
        generator.out.emit(Opcode::SetCaptured,
                           {.a = each.closure, .b = each.variable->place, .c = each.slot}, {});
    }
    for (std::size_t index = first; index < end; ++index) {
        if (generator.compilation.local(let.binders[index]).storage != Storage::Register) {
            initialise_variable(generator, let.binders[index], *let.values[index]);
        }
    }
}

void initialise_recursive(CodeGenerator& generator, const Let& let) {
    for (std::size_t index = 0; index < let.values.size();) {
        if (const std::size_t run = run_of_lambdas(let, index); run > 0) {
            initialise_lambdas(generator, let, index, index + run);
            index += run;
        } else {
            initialise_variable(generator, let.binders[index], *let.values[index]);
            ++index;
        }
    }
}

}  // namespace

void compile_let(CodeGenerator& generator, const Let& let, Span span, Target target) {
    const bool recursive = let.kind != LetKind::Parallel;
    const std::int32_t outer_scope = generator.out.scope;
    recursive ? reserve_recursive(generator, let, span) : evaluate_parallel(generator, let);
    Scope scope{.binders = let.binders, .in_tail_position = target.leaves()};
    generator.scopes.open(scope, generator.scopes.role_of(let), span);
    if (recursive) initialise_recursive(generator, let);

    const Binder* last = let.binders.empty() ? nullptr : let.binders.back();
    if (recursive && last != nullptr && generator.compilation.local(last).is_loop) {
        compile_loop(generator, let, span, target);
    } else {
        generator.scopes.begin_body(*let.body, scope);
        generator.compile(*let.body, target);
    }
    generator.scopes.close(scope, span);
    generator.out.scope = outer_scope;
}

}  // namespace triglot::compiler
