// A table keyed by the identity of heap values, which does not keep its keys alive.
// An entry's value lives as long as its key does, even if the value refers to the key.
#pragma once

#include <optional>
#include <unordered_map>

#include "common/data/heap/heap.hpp"

namespace triglot {

class WeakTable {
public:
    explicit WeakTable(Heap& heap);
    WeakTable(const WeakTable&) = delete;
    WeakTable& operator=(const WeakTable&) = delete;
    ~WeakTable();

    std::optional<Value> find(Value key) const;
    void set(Value key, Value value);
    void erase(Value key);
    void clear() {
        recent_.clear();
        settled_.clear();
    }
    std::size_t size() const { return recent_.size() + settled_.size(); }

private:
    friend class Collector;
    using Entries = std::unordered_map<std::uint64_t, Value>;

    Heap& heap_;
    Entries recent_;   // Set since the last collection.
    Entries settled_;  // Key and value are both old, so a young collection skips these.
};

}  // namespace triglot
