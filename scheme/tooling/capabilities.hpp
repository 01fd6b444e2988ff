// What Scheme offers the views.
#pragma once

#include "common/language/capabilities.hpp"
#include "scheme/tooling/steps/stepper.hpp"

namespace triglot::scheme {

extern const StageModel stage_model;
extern const CallNotation call_notation;
extern const EnvironmentNotation environment_notation;
std::unique_ptr<Outline> make_outline(const std::string& text);
std::vector<CodeToken> tokenise(std::string_view text);

inline constexpr Capabilities capabilities = {
    .calls = &call_notation,
    .environments = &environment_notation,
    .outline = make_outline,
    .tokens = tokenise,
    .substitution = &steps::substitution_model,
    .stages = &stage_model,
};

}  // namespace triglot::scheme
