#include "common/vm/compiler/branches.hpp"

#include "common/vm/compiler/calls.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

void branch_on_conditional(CodeGenerator& generator, const Conditional& conditional, Span span, bool jump_if,
                           Label& label) {
    Label otherwise, end;
    if (conditional.consequent == nullptr) {  // As from `or`.
        branch(generator, *conditional.test, true, jump_if ? label : end);
        branch(generator, *conditional.alternative, jump_if, label);
    } else if (const auto* constant = conditional.alternative->as<Constant>()) {  // As from `and`.
        branch(generator, *conditional.test, false, constant->value.is_false() != jump_if ? label : end);
        branch(generator, *conditional.consequent, jump_if, label);
    } else {
        branch(generator, *conditional.test, false, otherwise);
        branch(generator, *conditional.consequent, jump_if, label);
        generator.out.jump(end, span);
        generator.out.place(otherwise);
        branch(generator, *conditional.alternative, jump_if, label);
    }
    generator.out.place(end);
}

}  // namespace

void compile_conditional(CodeGenerator& generator, const Conditional& conditional, Span span, Target target) {
    Assembler& out = generator.out;
    Label otherwise, end;
    if (conditional.consequent != nullptr) {
        branch(generator, *conditional.test, false, otherwise);
        generator.compile(*conditional.consequent, target);
        const bool nothing_else =
            target.kind == Target::Kind::Effect && conditional.alternative->as<Constant>();
        if (!nothing_else) out.jump(end, span);
    } else if (target.kind ==
               Target::Kind::Effect) {  // From here on it is an `or`: a true test is the result.
        branch(generator, *conditional.test, true, end);
    } else if (target.kind == Target::Kind::Register) {
        generator.compile(*conditional.test, target);
        out.emit_jump(Opcode::IsTrue, {.a = target.place, .c = true}, end, span);
    } else {
        const Temporaries temporaries(out.registers);
        const Register value = generator.evaluate(*conditional.test);
        out.emit_jump(Opcode::IsTrue, {.a = value, .c = false}, otherwise, span);
        generator.deliver(value, span, target);
    }
    out.place(otherwise);
    generator.compile(*conditional.alternative, target);
    out.place(end);
}

void branch(CodeGenerator& generator, const Expression& test, bool jump_if, Label& label) {
    Assembler& out = generator.out;
    const StackGuard guard(generator.compilation.interpreter.nesting(), test.span);
    const Temporaries temporaries(out.registers);
    if (const auto* constant = test.as<Constant>()) {
        if (constant->value.is_false() != jump_if) out.emit_jump(Opcode::Jump, {}, label, test.span);
    } else if (const auto* conditional = test.as<Conditional>()) {
        generator.debug.note_step(test);
        branch_on_conditional(generator, *conditional, test.span, jump_if, label);
    } else if (const auto inlined = generator.inliner.inline_call(test); inlined && inlined->is_test()) {
        generator.debug.note_step(test);
        if (inlined->negation != nullptr) generator.debug.note_step(StepKind::Simple, inlined->negated_span);
        emit_inlined_test(generator, *inlined, test.span, jump_if, label);
    } else {
        out.emit_jump(Opcode::IsTrue, {.a = generator.evaluate(test), .c = jump_if}, label, test.span);
    }
}

}  // namespace triglot::compiler
