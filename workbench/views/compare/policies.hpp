// The policies that a comparison runs, and what sentences call them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/scope/policy.hpp"

namespace triglot::workbench {

using Policies = std::vector<const EnvironmentPolicy*>;

inline Policies usual_policies() { return {&lexical_scope, &dynamic_scope}; }
// From a list such as "lexical,deep". Throws a UsageError unless it names two or more, and each once.
Policies policies_named(std::string_view list);

// An explanation starts from the policy that looks less far for a name, whichever the user named first.
// From nearest to furthest they are global, lexical, deep and dynamic.
struct PolicyPair {
    static PolicyPair of(const EnvironmentPolicy& left, const EnvironmentPolicy& right);

    const EnvironmentPolicy* first = &lexical_scope;
    const EnvironmentPolicy* second = &dynamic_scope;
    bool is_reversed = false;  // The second is shown on the left.
};

std::string scope_name(const EnvironmentPolicy& policy);   // Such as "lexical scope",
std::string scope_title(const EnvironmentPolicy& policy);  // and "Lexical scope".
std::vector<std::string> names_of(const Policies& policies);

}  // namespace triglot::workbench
