#include "workbench/session/run_options.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/utf8.hpp"
#include "workbench/session/dialect_choice.hpp"

namespace triglot::workbench {
namespace {

// Those that a user can choose. A new policy needs only its place here.
const EnvironmentPolicy* const policies[] = {&lexical_scope, &dynamic_scope, &deep_scope, &global_scope};

}  // namespace

std::string policy_names(std::string_view separator) {
    std::string names;
    for (const EnvironmentPolicy* policy : policies) {
        if (!names.empty()) names += separator;
        names += policy->name();
    }
    return names;
}

const EnvironmentPolicy& policy_named(std::string_view name) {
    for (const EnvironmentPolicy* policy : policies) {
        if (utf8::to_lower(name) == policy->name()) return *policy;
    }
    std::string choices = policy_names(", ");
    choices.replace(choices.rfind(", "), 2, " or ");
    throw UsageError("unknown scope " + std::string(name) + ": choose " + choices);
}

const EnvironmentPolicy& policy_of(const RunOptions& options) {
    return options.policy != nullptr ? *options.policy : *options.language->policy;
}

void check_options(const RunOptions& options) {
    if (!options.dialect.name.empty())
        check_dialect(*options.languages, options.language, options.dialect.name);
    const auto objection = options.language->objection;
    if (objection == nullptr) return;
    if (const auto reason = objection(options.language_options, policy_of(options)))
        throw UsageError(*reason);
}

}  // namespace triglot::workbench
