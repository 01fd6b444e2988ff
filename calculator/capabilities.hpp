// What Calculator offers the views. It has no variables, so it has no environment to draw or to repair.
#pragma once

#include "common/language/capabilities.hpp"
#include "common/text/lines.hpp"

namespace triglot::calculator {

inline constexpr CallNotation call_notation = {
    .operator_in = [](std::string_view call) { return trim(call.substr(0, call.find('('))); },
};

void start_stepping(Language& language, RewritingListener& listener, EvaluationOrder order);
inline constexpr SubstitutionModel substitution_model = {.start = start_stepping};

extern const StageModel stage_model;

inline constexpr Capabilities capabilities = {
    .calls = &call_notation, .substitution = &substitution_model, .stages = &stage_model};

}  // namespace triglot::calculator
