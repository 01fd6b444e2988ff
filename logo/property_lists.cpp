#include "logo/property_lists.hpp"

#include <algorithm>

namespace triglot::logo {

Value PropertyLists::get(Symbol name) const {
    const auto entry = lists_.find(name);
    return entry == lists_.end() ? Value::empty_list() : entry->second;
}

void PropertyLists::set(Symbol name, Value properties) {
    if (properties.is_empty_list()) {
        erase(name);
        return;
    }
    lists_[name] = properties;
    if (Heap::is_young(properties)) changed_.insert(name);
}

std::vector<Symbol> PropertyLists::names() const {
    std::vector<Symbol> result;
    result.reserve(lists_.size());
    for (const auto& entry : lists_) result.push_back(entry.first);
    std::sort(result.begin(), result.end(), [](Symbol a, Symbol b) { return a.name() < b.name(); });
    return result;
}

void PropertyLists::trace(Tracer tracer) {
    if (tracer.is_full()) {
        for (auto& entry : lists_) tracer(entry.second);
    } else {
        for (const Symbol name : changed_) {
            if (const auto entry = lists_.find(name); entry != lists_.end()) tracer(entry->second);
        }
    }
    changed_ = {};
}

}  // namespace triglot::logo
