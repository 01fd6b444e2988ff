#include "workbench/views/compare/policies.hpp"

#include <algorithm>
#include <cctype>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

int reach_of(const EnvironmentPolicy& policy) {
    if (policy.finds_by_binder()) return policy.uses_where_made() ? 1 : 0;
    return policy.closes_arguments() ? 2 : 3;
}

}  // namespace

Policies policies_named(std::string_view list) {
    const std::string example = "as in --scopes lexical,dynamic";
    Policies policies;
    for (std::size_t start = 0; start <= list.size();) {
        const std::size_t end = std::min(list.find(',', start), list.size());
        const std::string_view name = trim(list.substr(start, end - start));
        if (name.empty()) throw UsageError("--scopes needs names with commas between them, " + example);
        const EnvironmentPolicy& policy = policy_named(name);
        if (std::ranges::find(policies, &policy) != policies.end())
            throw UsageError("--scopes names " + std::string(policy.name()) + " twice");
        policies.push_back(&policy);
        start = end + 1;
    }
    if (policies.size() < 2) throw UsageError("--scopes needs two or more policies to compare, " + example);
    return policies;
}

PolicyPair PolicyPair::of(const EnvironmentPolicy& left, const EnvironmentPolicy& right) {
    if (reach_of(right) < reach_of(left)) return {&right, &left, true};
    return {&left, &right, false};
}

std::string scope_name(const EnvironmentPolicy& policy) { return std::string(policy.name()) + " scope"; }

std::string scope_title(const EnvironmentPolicy& policy) {
    std::string title = scope_name(policy);
    title.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(title.front())));
    return title;
}

std::vector<std::string> names_of(const Policies& policies) {
    std::vector<std::string> names;
    for (const EnvironmentPolicy* policy : policies) names.emplace_back(policy->name());
    return names;
}

}  // namespace triglot::workbench
