// Where a debugger can stop: just before an expression that does something.
//
// In (if (= n 0) 1 (f n)), the steps are the `if`, the test, and then one of the branches. The 1 is a step
// because it is a result, but the operands n and 0 are not. Both engines ask this one question.
#pragma once

#include <vector>

#include "common/core/expression.hpp"

namespace triglot::core {

enum class StepKind : std::uint8_t {
    None,
    Simple,    // Such as a call. To step over it is to step over its parts too.
    Compound,  // Such as a conditional, whose parts a reader goes on to one by one.
};

// `is_result`: its value will be returned from a procedure that has no Exit to say so.
inline StepKind step_kind(const Expression& expression, bool is_result) {
    if (!expression.text.known()) return StepKind::None;
    const auto simple_if = [](bool is_step) { return is_step ? StepKind::Simple : StepKind::None; };
    if (expression.as<Call>() || expression.as<Exit>()) return StepKind::Simple;
    if (expression.as<Conditional>() || expression.as<While>()) return StepKind::Compound;
    if (const auto* definition = expression.as<Definition>())
        return simple_if(!definition->value->as<Lambda>());
    if (const auto* assignment = expression.as<Assignment>()) {
        const Cell* cell = assignment->reference.cell;
        return simple_if(cell != nullptr && cell->visibility == Visibility::Program);
    }
    if (const auto* constant = expression.as<Constant>())
        return simple_if(is_result && !constant->value.is_unspecified());
    if (expression.as<Variable>() || expression.as<Lambda>()) return simple_if(is_result);
    const auto* let = expression.as<Let>();
    const bool binds = let != nullptr && let->kind == LetKind::Parallel && has_visible(let->binders);
    // Anything else with a text of its own stands for a control structure, such as Logo's `repeat`.
    return binds || expression.text != expression.span ? StepKind::Compound : StepKind::None;
}

// The texts of the steps and the lambdas in an expression, in no order.
std::vector<Span> steps_in(const Expression& expression);

}  // namespace triglot::core
