// What Logo offers the views.
#pragma once

#include "common/language/capabilities.hpp"

namespace triglot::logo {

extern const StageModel stage_model;
extern const CallNotation call_notation;
extern const EnvironmentNotation environment_notation;
std::unique_ptr<Outline> make_outline(const std::string& text);
std::vector<CodeToken> tokenise(std::string_view text);

inline std::optional<Error> objection_to_substitution(const EnvironmentPolicy& /*policy*/) {
    return Error(ErrorKind::Other, "the substitution model does not apply to Logo")
        .with_note(
            "a Logo program is commands that change variables and the turtle, not "
            "an expression that stands for a value")
        .with_note("`triglot trace` and `triglot diagram` can follow it");
}

inline constexpr SubstitutionModel no_substitution_model = {.objection = objection_to_substitution};

inline constexpr Capabilities capabilities = {
    .calls = &call_notation,
    .environments = &environment_notation,
    .outline = make_outline,
    .tokens = tokenise,
    .substitution = &no_substitution_model,
    .stages = &stage_model,
};

}  // namespace triglot::logo
