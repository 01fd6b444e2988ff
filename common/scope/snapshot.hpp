// The bindings that were in force when a continuation was taken: a linked list in the heap, newest first,
// with a link for each entry of the binding stack. Snapshots share their older links.
//
// A recursion a million deep may have bound `n` a million times, but only the newest of those can be seen
// until it returns. So every so often the list has a checkpoint, which picks out the newest link of each
// cell up to there. For the entries
//
//     n=3  total=0  n=2  n=1
//
// that is total=0 and n=1. Going to a continuation needs only a checkpoint and the few links above it.
#pragma once

#include "common/data/heap/heap.hpp"
#include "common/scope/cell.hpp"

namespace triglot {

// A view, so like any value it is out of date after a collection.
class Snapshot {
public:
    Snapshot() = default;  // Of no bindings.
    explicit Snapshot(Value object) : object_(object) {}
    Value object() const { return object_; }
    bool operator==(const Snapshot&) const = default;

    Snapshot with(Heap& heap, Cell& cell, Value box, Position position) const;
    std::size_t size() const { return object_.is_object() ? object_.slot(Size).as_size() : 0; }

    // Of its newest link.
    Snapshot older() const { return Snapshot(object_.slot(Older)); }
    Cell& cell() const { return *object_.slot(BoundCell).as_pointer<Cell>(); }
    Value box() const { return object_.slot(Box); }  // Has the value while the binding is off the stack.
    Position position() const { return object_.slot(BoundAt).as_small(); }

    // The part of the list that ends at the nearest checkpoint below the newest position. It may be empty.
    Snapshot checkpoint() const { return Snapshot(object_.is_object() ? object_.slot(Checkpoint) : Value()); }
    // For a checkpoint: the newest link of each cell, oldest first.
    std::span<const Value> visible_links() const {
        if (!object_.is_object()) return {};
        const Value links = object_.slot(VisibleLinks);
        return {links.slots(), links.size()};
    }

private:
    enum Slot : std::uint8_t { Older, BoundCell, Box, BoundAt, Size, Checkpoint, VisibleLinks };

    void make_checkpoint(Heap& heap) const;

    Value object_;
};

}  // namespace triglot
