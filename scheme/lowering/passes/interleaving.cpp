// Yield points for parallel-execute. One comes after each operand and before each assignment, so
// another process can run between reading a variable and acting on what was read.
#include "scheme/lowering/passes/passes.hpp"

namespace triglot::scheme {

void add_yield_points(const Pass& pass, core::Expression*& expression) {
    core::Builder& build = pass.build;
    const auto after_yielding = [&](core::Expression* next) {
        core::Expression* in_parallel = pass.built_ins.expression(build, "%processes");
        return build.sequence(
            {}, {build.conditional({}, in_parallel, pass.call("%yield", {}), build.no_value()), next});
    };
    const auto then_yield = [&](core::Expression* value) {
        core::Binder* kept = build.hidden_binder();
        return build.let({}, core::LetKind::Parallel, {kept}, {value}, after_yielding(pass.use(kept)));
    };
    pass.bottom_up(expression, [&](core::Expression*& part) {
        if (auto* assignment = std::get_if<core::Assignment>(&part->form))
            assignment->value = then_yield(assignment->value);
        const auto* call = part->as<core::Call>();
        if (!call) return;
        bool yields = false;
        for (core::Expression*& operand : call->operands) {
            if (is_inert(*operand)) continue;
            operand = then_yield(operand);
            yields = true;
        }
        if (!yields) part = after_yielding(part);
    });
}

}  // namespace triglot::scheme
