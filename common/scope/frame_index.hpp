// A frame's own hash table, which saves searching it, or the frames beyond it, one binding at a time.
//
// The key is a name's cell. An item is any heap object that holds its cell where a Binding does. frames.cpp
// decides what goes in: the bindings of a large frame, and the shortcuts that a long search has left.
#pragma once

#include "common/data/heap/heap.hpp"
#include "common/scope/frame.hpp"

namespace triglot {

// A view, so like any value it is out of date after a collection.
class FrameIndex {
public:
    explicit FrameIndex(Frame frame) : frame_(frame.object()) {}

    std::optional<Value> find(const Cell& name) const {
        if (table() == Value()) return std::nullopt;
        const Value item = table().slot(slot_for(table(), Value::pointer(&name)));
        return item == Value() ? std::nullopt : std::optional(item);
    }
    void put(Heap& heap, Value item) const;   // In place of any other for its name.
    void add_new_bindings(Heap& heap) const;  // Those that the frame has gained since this was last called.

private:
    // The buckets number a power of two, and at least half of them are empty.
    enum Slot : std::uint8_t { Count, NewestBinding, FirstBucket };

    Value table() const { return frame_.slot(Frame::IndexSlot); }
    static std::size_t slot_for(Value table, Value name);
    void make_room(Heap& heap) const;

    Value frame_;
};

}  // namespace triglot
