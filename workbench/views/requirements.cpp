#include "workbench/views/requirements.hpp"

#include "common/host/exit_status.hpp"

namespace triglot::workbench {
namespace {

[[noreturn]] void refuse_language(std::string_view view, const Descriptor& language, std::string_view lack) {
    throw UsageError(std::string(view) + " does not work for " + std::string(language.title) +
                     ", which does not say " + std::string(lack));
}

}  // namespace

const CallNotation& call_notation_for(std::string_view view, const Descriptor& language) {
    if (language.capabilities.calls == nullptr) refuse_language(view, language, "how to write a call");
    return *language.capabilities.calls;
}

const EnvironmentNotation& environment_notation_for(std::string_view view, const Descriptor& language) {
    static constexpr EnvironmentNotation only_global_frame;
    if (language.capabilities.environments != nullptr) return *language.capabilities.environments;
    if (language.has_variables) refuse_language(view, language, "how to show its frames");
    return only_global_frame;
}

const SubstitutionModel& substitution_model_for(std::string_view view, const Descriptor& language,
                                                const EnvironmentPolicy& policy) {
    const SubstitutionModel* model = language.capabilities.substitution;
    if (model == nullptr) refuse_language(view, language, "how to rewrite an expression");
    if (const auto objection = model->objection ? model->objection(policy) : std::nullopt)
        throw UsageError(*objection);
    return *model;
}

}  // namespace triglot::workbench
