#include "common/core/steps.hpp"

#include "common/core/children.hpp"

namespace triglot::core {
namespace {

bool gives_result_of(const Expression& parent, const Expression* child) {
    if (const auto* conditional = parent.as<Conditional>()) return child != conditional->test;
    if (const auto* sequence = parent.as<Sequence>()) return child == sequence->steps.back();
    const auto* let = parent.as<Let>();
    return let != nullptr && child == let->body;
}

}  // namespace

std::vector<Span> steps_in(const Expression& expression) {
    std::vector<Span> steps;
    for (std::vector<std::pair<const Expression*, bool>> waiting = {{&expression, false}};
         !waiting.empty();) {
        const Expression& next = *waiting.back().first;
        const bool is_result = waiting.back().second;
        waiting.pop_back();
        const auto* lambda = next.as<Lambda>();
        if (lambda != nullptr) steps.push_back(next.span);
        if (step_kind(next, is_result) != StepKind::None) steps.push_back(next.text);
        for_each_child(next, [&](const Expression* child) {
            waiting.emplace_back(child, lambda != nullptr ? lambda->kind != LambdaKind::Activation
                                                          : is_result && gives_result_of(next, child));
        });
    }
    return steps;
}

}  // namespace triglot::core
