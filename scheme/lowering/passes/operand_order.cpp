// Operands from right to left, as MIT Scheme takes them. The engines go from left to right, so
// (f (a) (b)) becomes (let ((y (b)) (x (a))) (f x y)).
#include "scheme/lowering/passes/passes.hpp"

namespace triglot::scheme {

void reverse_operands(const Pass& pass, core::Expression*& expression) {
    pass.bottom_up(expression, [&](core::Expression*& part) {
        const auto* call = part->as<core::Call>();
        const auto* let = part->as<core::Let>();
        if (!call && !(let && let->kind == core::LetKind::Parallel)) return;
        const std::span<core::Expression*> operands = call ? call->operands : let->values;

        const auto is_active = [](const core::Expression* operand) { return !is_inert(*operand); };
        const bool operator_counts =
            call && is_active(call->procedure) && !call->procedure->as<core::Variable>();
        if (std::count_if(operands.begin(), operands.end(), is_active) + (operator_counts ? 1 : 0) < 2)
            return;

        std::vector<core::Binder*> temporaries;
        std::vector<core::Expression*> values;
        for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand) {
            if (!is_active(*operand)) continue;
            temporaries.push_back(pass.build.hidden_binder());
            values.push_back(std::exchange(*operand, pass.use(temporaries.back())));
        }
        part = pass.build.let({}, core::LetKind::Parallel, temporaries, values, part);
    });
}

}  // namespace triglot::scheme
