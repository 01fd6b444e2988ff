#include "common/vm/compiler/loops.hpp"

#include "common/core/children.hpp"
#include "common/vm/compiler/branches.hpp"

namespace triglot::compiler {

using namespace core;

namespace {

// Gives up, and says yes, once it has looked at `budget` expressions.
bool may_use_register(const CodeGenerator& generator, const Expression& expression, Register place,
                      int& budget) {
    if (--budget < 0) return true;
    const Binder* binder = nullptr;
    if (const auto* variable = expression.as<Variable>()) binder = variable->reference.binder;
    if (const auto* assignment = expression.as<Assignment>()) binder = assignment->reference.binder;
    bool uses = binder != nullptr &&
                generator.variables.register_holding(generator.compilation.local(binder)) == place;
    for_each_child(expression, [&](const Expression* child) {
        uses = uses || may_use_register(generator, *child, place, budget);
    });
    return uses;
}

// The variables must seem to change all at once. In (next b (+ a b)), the sum still needs the old a, so
// the new a waits in a temporary.
void assign_loop_variables(CodeGenerator& generator, const Local& loop, Operands operands) {
    const Temporaries temporaries(generator.out.registers);
    const std::int32_t outer_scope = generator.out.scope;
    std::vector<std::pair<Register, Register>> waiting;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        const Register place = loop.place + static_cast<Register>(index);
        const auto* variable = operands[index]->as<Variable>();
        const bool stays = variable != nullptr && generator.variables.never_changes(variable->reference) &&
                           generator.variables.register_with_value(variable->reference) == place;
        if (stays) continue;

        int budget = 200;
        const auto needs_old_value = [&](const Expression* other) {
            return may_use_register(generator, *other, place, budget);
        };
        const Operands later = operands.subspan(index + 1);
        if (std::any_of(later.begin(), later.end(), needs_old_value)) {
            waiting.emplace_back(generator.evaluate_to_new_register(*operands[index]), place);
        } else {
            generator.overwrite(place, *operands[index]);
            if (!later.empty())
                generator.debug.note_replaced(
                    generator.compilation.local(loop.loop_lambda->parameters[index]));
        }
    }
    for (const auto& [from, to] : waiting) generator.out.move(from, to, {});
    generator.out.scope = outer_scope;
}

}  // namespace

void compile_while(CodeGenerator& generator, const While& loop, Span span, Target target) {
    Label head, end;
    generator.out.place_loop_head(head);
    branch(generator, *loop.test, false, end);
    generator.compile(*loop.body, Target::effect());
    generator.out.jump(head, span);
    generator.out.place(end);
    generator.deliver_nothing(span, target);
}

// The Let's body comes first, then the loop's own. Each ends in a result, or in a jump to the head.
void compile_loop(CodeGenerator& generator, const Let& let, Span span, Target target) {
    Assembler& out = generator.out;
    Local& loop = generator.compilation.local(let.binders.back());
    const Lambda& lambda = *loop.loop_lambda;
    loop.place = out.registers.top();
    for (std::size_t count = 0; count < lambda.parameters.size(); ++count) out.new_register();

    Label end;
    const auto* call = let.body->as<core::Call>();
    if (call != nullptr && loop_called_by(generator.compilation, *call) == &loop) {
        generator.debug.note_step(*let.body);
        assign_loop_variables(generator, loop, call->operands);  // The head is next, so no jump is needed.
    } else {
        generator.compile(*let.body, target);
        out.jump(end, span);
    }
    out.place_loop_head(loop.head);
    Register place = loop.place;
    for (const Binder* parameter : lambda.parameters) generator.scopes.declare(*parameter, place++);
    Scope scope{.binders = lambda.parameters, .in_tail_position = true};
    generator.debug.note_loop(*let.values.back());
    generator.scopes.open(scope, FrameLayout::Role::Block, span);
    generator.compile(*lambda.body, target);
    out.place(end);
}

Local* loop_called_by(Compilation& compilation, const core::Call& call) {
    const auto* variable = call.procedure->as<Variable>();
    if (variable == nullptr || variable->reference.binder == nullptr) return nullptr;
    Local& local = compilation.local(variable->reference.binder);
    return local.is_loop ? &local : nullptr;
}

void compile_loop_call(CodeGenerator& generator, Local& loop, Operands operands, Span span) {
    assign_loop_variables(generator, loop, operands);
    generator.out.jump(loop.head, span);
}

}  // namespace triglot::compiler
