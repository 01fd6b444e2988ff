// Yield points, for parallel-execute: the places where another process may take a turn.
//
// The races of section 3.4 of SICP need a switch between reading a variable and acting on what was read.
// So a yield point comes after each operand and before each assignment. With * for one,
//
//     (set! x (+ x 1))   runs as   read x, *, add 1, *, assign x
//
// and another process can change x at either *. A yield point only tests one variable unless
// parallel-execute is running. The scheduler is in library/concurrency.scm.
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
