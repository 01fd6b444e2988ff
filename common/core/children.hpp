// The direct subexpressions of a core expression, for passes that treat most forms alike.
#pragma once

#include "common/core/expression.hpp"

namespace triglot::core {

// Calls `visit` with each child pointer, in the order of the source. If `expression` is not const,
// `visit` may take the pointer by reference and replace it.
template <class Node, class Visit>
void for_each_child(Node& expression, Visit&& visit) {
    auto* form = &expression.form;
    if (auto* call = std::get_if<Call>(form)) {
        visit(call->procedure);
        for (auto& operand : call->operands) visit(operand);
    } else if (auto* conditional = std::get_if<Conditional>(form)) {
        visit(conditional->test);
        if (conditional->consequent) visit(conditional->consequent);
        visit(conditional->alternative);
    } else if (auto* sequence = std::get_if<Sequence>(form)) {
        for (auto& step : sequence->steps) visit(step);
    } else if (auto* let = std::get_if<Let>(form)) {
        for (auto& value : let->values) visit(value);
        visit(let->body);
    } else if (auto* lambda = std::get_if<Lambda>(form)) {
        visit(lambda->body);
    } else if (auto* assignment = std::get_if<Assignment>(form)) {
        visit(assignment->value);
    } else if (auto* definition = std::get_if<Definition>(form)) {
        visit(definition->value);
    } else if (auto* loop = std::get_if<While>(form)) {
        visit(loop->test);
        visit(loop->body);
    } else if (auto* exit = std::get_if<Exit>(form)) {
        visit(exit->value);
    } else if (auto* fluid = std::get_if<FluidLet>(form)) {
        visit(fluid->value);
        visit(fluid->body);
    } else if (auto* expect = std::get_if<Expect>(form)) {
        visit(expect->operand);
    }
}

}  // namespace triglot::core
