#include "common/data/heap/weak_table.hpp"

namespace triglot {

WeakTable::WeakTable(Heap& heap) : heap_(heap) { heap_.weak_tables_.push_back(this); }

WeakTable::~WeakTable() { std::erase(heap_.weak_tables_, this); }

void WeakTable::set(Value key, Value value) {
    settled_.erase(key.bits());
    recent_[key.bits()] = value;
}

void WeakTable::erase(Value key) {
    recent_.erase(key.bits());
    settled_.erase(key.bits());
}

std::optional<Value> WeakTable::find(Value key) const {
    for (const Entries* entries : {&recent_, &settled_}) {
        if (const auto entry = entries->find(key.bits()); entry != entries->end()) return entry->second;
    }
    return std::nullopt;
}

}  // namespace triglot
