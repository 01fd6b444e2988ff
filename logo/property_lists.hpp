// The property lists of a workspace. Each is kept as a Logo list, [name value name value ...], newest first.
#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "common/heap/heap.hpp"

namespace triglot::logo {

// Every name here is folded.
class PropertyLists final : RootSet {
public:
    explicit PropertyLists(Heap& heap) : RootSet(heap) {}

    Value get(Symbol name) const;  // Empty if there is none. The list itself: never hand it to a program.
    void set(Symbol name, Value properties);
    void erase(Symbol name) { lists_.erase(name); }
    bool has(Symbol name) const { return lists_.contains(name); }
    std::vector<Symbol> names() const;  // Of those that are not empty, in alphabetical order.

private:
    void trace(Tracer tracer) override;

    std::unordered_map<Symbol, Value, Symbol::Hash> lists_;
    std::unordered_set<Symbol, Symbol::Hash>
        changed_;  // Since the last collection. Only these can hold a young list.
};

}  // namespace triglot::logo
