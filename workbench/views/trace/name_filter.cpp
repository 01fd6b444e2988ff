#include "workbench/views/trace/name_filter.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace triglot::workbench {
namespace {

bool differ_only_in_case(std::string_view one, std::string_view other) {
    return utf8::fold_case(one) == utf8::fold_case(other);
}

}  // namespace

bool NameFilter::accepts(std::string_view name) {
    if (accepts_all()) return true;
    const auto known = answers_.find(name);
    if (known != answers_.end()) return known->second;
    const auto is_it = [&](const std::string& given) { return differ_only_in_case(given, name); };
    return answers_[std::string(name)] = std::ranges::any_of(only_, is_it);
}

std::vector<std::string> NameFilter::never_seen() const {
    std::vector<std::string> names;
    for (const std::string& name : only_) {
        const auto is_it = [&](const auto& answer) { return differ_only_in_case(answer.first, name); };
        if (std::ranges::none_of(answers_, is_it)) names.push_back(name);
    }
    return names;
}

}  // namespace triglot::workbench
