#include "workbench/session/run_options.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {

const EnvironmentPolicy& policy_named(std::string_view name) {
    if (utf8::to_lower(name) == lexical_scope.name()) return lexical_scope;
    if (utf8::to_lower(name) == dynamic_scope.name()) return dynamic_scope;
    throw UsageError("unknown scope " + std::string(name) + ": choose lexical or dynamic");
}

const EnvironmentPolicy& policy_of(const RunOptions& options) {
    return options.policy != nullptr ? *options.policy : *options.language->policy;
}

void check_options(const RunOptions& options) {
    const auto objection = options.language->objection;
    if (objection == nullptr) return;
    if (const auto reason = objection(options.language_options, policy_of(options)))
        throw UsageError(*reason);
}

}  // namespace triglot::workbench
