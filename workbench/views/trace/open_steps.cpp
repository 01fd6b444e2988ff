#include "workbench/views/trace/open_steps.hpp"

#include <algorithm>

namespace triglot::workbench {

OpenSteps::Ended OpenSteps::ended_by(CycleObserver::Rest rest) {
    const auto is_deeper = [&](const Step& step) { return step.rest.depth > rest.depth; };
    const auto is_in_call = [&](const Step& step) { return step.rest.depth == rest.depth; };
    const auto is_ended = [&](const Step& step) { return step.rest.continuation == rest.continuation; };
    const auto count = [](auto first, auto last) { return static_cast<std::size_t>(last - first); };

    const bool has_jumped = std::exchange(has_jumped_, false);
    const auto call = std::find_if_not(steps.rbegin(), steps.rend(), is_deeper);
    // Logo's `output` returns from the middle of a call, and its value is that of all that was under way
    // there.
    if (rest.is_return && !has_jumped)
        return {count(steps.rbegin(), call), count(call, std::find_if_not(call, steps.rend(), is_in_call))};

    // The steps in tail position lie under the others, and a loop may have very many.
    auto first = std::find_if(call, steps.rend(), [&](const Step& step) {
        return !is_in_call(step) || is_ended(step) || (step.rest.is_return && !has_jumped);
    });
    const auto end = std::find_if_not(first, steps.rend(), is_ended);
    // In (call/cc (lambda (k) (* 2 (k 5)))) the product has call/cc's own continuation, but 5 is not its
    // value.
    if (has_jumped)
        first =
            std::find_if(first, end, [](const Step& step) { return step.is_apply && !step.span.known(); });
    return {count(steps.rbegin(), first != end || has_jumped ? first : call), count(first, end)};
}

}  // namespace triglot::workbench
