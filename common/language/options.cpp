#include "common/language/options.hpp"

namespace triglot {

void OptionValues::add(std::string_view name, std::string value) {
    values_[std::string(name)].push_back(std::move(value));
}

void OptionValues::remove(std::string_view name) { values_.erase(std::string(name)); }

bool OptionValues::has(std::string_view name) const { return values_.contains(name); }

std::vector<std::string> OptionValues::all(std::string_view name) const {
    return has(name) ? values_.find(name)->second : std::vector<std::string>();
}

std::string OptionValues::last(std::string_view name) const { return has(name) ? all(name).back() : ""; }

}  // namespace triglot
