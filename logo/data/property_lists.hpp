// The property lists of a workspace. To a program, each is a list: [name value name value ...], newest first.
// Programs use them as dictionaries, so each is kept as a hash table that remembers the order of its entries.
#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logo/data/equality.hpp"

namespace triglot::logo {

// Every name here is folded.
class PropertyLists final : RootSet {
public:
    PropertyLists(Heap& heap, const Equality& equality);

    // These give the empty list if there is none.
    Value get(Symbol name) const;  // As a new list.
    Value value_of(const Call& call, Symbol name, Value property) const;

    void put(const Call& call, Symbol name, Value property, Value value);
    void remove(const Call& call, Symbol name, Value property);
    void erase(Symbol name) { tables_.erase(name); }
    bool has(Symbol name) const { return tables_.contains(name); }
    std::vector<Symbol> names() const;  // Of those that are not empty, in alphabetical order.

private:
    void trace(Tracer tracer) override;

    Heap& heap_;
    const Equality& equality_;
    std::unordered_map<Symbol, Value, Symbol::Hash> tables_;
    std::unordered_set<Symbol, Symbol::Hash> young_;  // Those given a new table since the last collection.
};

}  // namespace triglot::logo
