#include "common/scope/frame_index.hpp"

#include <algorithm>

namespace triglot {
namespace {

constexpr std::size_t fewest_buckets = 2;

}  // namespace

// The bucket that has the name, or else the empty one where it would go. A cell never moves, so its address
// will do for a hash, once a multiplication has mixed its bits.
std::size_t FrameIndex::slot_for(Value table, Value name) {
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    const std::size_t mask = table.size() - FirstBucket - 1;
    for (std::size_t hash = name.bits() * mixer >> 32;; ++hash) {
        const std::size_t slot = FirstBucket + (hash & mask);
        const Value item = table.slot(slot);
        if (item == Value() || item.slot(Binding::NameSlot) == name) return slot;
    }
}

void FrameIndex::make_room(Heap& heap) const {
    const Value old = table();
    const std::size_t buckets = old == Value() ? 0 : old.size() - FirstBucket;
    if (buckets > 0 && old.slot(Count).as_size() < buckets / 2) return;
    const Value larger = heap.make_vector(FirstBucket + std::max(2 * buckets, fewest_buckets), Value());
    larger.slot(Count) = buckets > 0 ? old.slot(Count) : Value::small(0);
    if (buckets > 0) heap.set_slot(larger, NewestBinding, old.slot(NewestBinding));
    for (std::size_t slot = FirstBucket; slot < FirstBucket + buckets; ++slot) {
        const Value item = old.slot(slot);
        if (item != Value()) heap.set_slot(larger, slot_for(larger, item.slot(Binding::NameSlot)), item);
    }
    heap.set_slot(frame_, Frame::IndexSlot, larger);
}

void FrameIndex::put(Heap& heap, Value item) const {
    make_room(heap);
    const std::size_t slot = slot_for(table(), item.slot(Binding::NameSlot));
    if (table().slot(slot) == Value()) table().slot(Count) = Value::small(table().slot(Count).as_small() + 1);
    heap.set_slot(table(), slot, item);
}

// Oldest first, since of two bindings of one name the newer must stay.
void FrameIndex::add_new_bindings(Heap& heap) const {
    const Value newest = frame_.slot(Frame::NewestSlot);
    const Value known = table() == Value() ? Value() : table().slot(NewestBinding);
    if (newest == known) return;
    std::vector<Value> added;
    for (Value link = newest; link != known; link = link.slot(Binding::NextSlot)) added.push_back(link);
    for (; !added.empty(); added.pop_back()) put(heap, added.back());
    heap.set_slot(table(), NewestBinding, newest);
}

}  // namespace triglot
