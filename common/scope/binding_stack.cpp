#include "common/scope/binding_stack.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <limits>
#include <unordered_map>
#include <utility>

namespace triglot {
namespace {

constexpr std::size_t least_capacity = 1024;
constexpr std::size_t none_changed = std::numeric_limits<std::size_t>::max();

}  // namespace

BindingStack::BindingStack(Heap& heap) : RootSet(heap), heap_(heap), lowest_changed_(none_changed) {
    resize(least_capacity);
    *bottom_ = {nullptr, {}, no_position, no_position, scanned};
}

BindingStack::~BindingStack() { std::free(bottom_); }

// realloc can move a large block without copying it, so growing never needs twice the memory.
void BindingStack::resize(std::size_t capacity) {
    const std::ptrdiff_t used = top_ - bottom_;
    const std::ptrdiff_t growth = static_cast<std::ptrdiff_t>(capacity) - (last_ - bottom_);
    auto* entries =
        static_cast<Entry*>(std::realloc(static_cast<void*>(bottom_), (capacity + 1) * sizeof(Entry)));
    if (entries == nullptr) throw std::bad_alloc();
    bottom_ = entries;
    top_ = entries + used;
    last_ = entries + capacity;
    heap_.charge(growth * static_cast<std::ptrdiff_t>(sizeof(Entry)));
}

void BindingStack::grow() { resize(depth(last_) + depth(last_) / 4); }

void BindingStack::reserve(std::size_t entries) {
    if (depth(last_) < entries) resize(entries + entries / 4);
}

void BindingStack::shrink() {
    const std::size_t enough = std::max(least_capacity, 2 * full_depth());
    if (depth(last_) > enough) resize(enough);
}

// An entry seldom changes, so a young collection stops at the first that an earlier one has seen.
void BindingStack::trace(Tracer tracer) {
    tracer(shared_);
    const std::size_t must_reach = tracer.is_full() ? 1 : lowest_changed_;
    for (Entry* entry = top_; entry != bottom_; --entry) {
        if (depth(entry) < must_reach && entry->box != unscanned) break;
        tracer(entry->saved);
        tracer(entry->box);
        if (entry->box == unscanned) entry->box = scanned;
    }
    lowest_changed_ = none_changed;
}

BindingStack::Entry* BindingStack::newest(const Cell& cell) const {
    Entry* entry = top_;
    while (entry != bottom_ && entry->cell != &cell) --entry;
    return entry;
}

BindingStack::Entry* BindingStack::next_above(const Entry* entry, const Cell& cell) const {
    for (Entry* above = bottom_ + depth(entry) + 1; above <= top_; ++above) {
        if (above->cell == &cell) return above;
    }
    return nullptr;
}

// The entry goes into the middle of the stack. If a newer call has bound the same cell, that binding stays
// in force, and the new value is what it will put back.
void BindingStack::bind_below(Cell& cell, Value value, Position position) {
    if (top_->position <= position) return bind(cell, value, position);
    assert(margin_depth_ == 0);
    if (top_ == last_) grow();
    Entry* below = top_;
    while (below->position > position) --below;
    Entry* shadow = cell.owner > position ? next_above(below, cell) : nullptr;
    Value& slot = shadow ? shadow->saved : cell.value;
    Position& owner = shadow ? shadow->saved_owner : cell.owner;
    const Entry entry{&cell, std::exchange(slot, value), std::exchange(owner, position), position, unscanned};
    mark_changed(below + 1);
    if (entry.saved_owner == position) return;
    forget_snapshot_from(below + 1);
    std::copy_backward(below + 1, top_ + 1, top_ + 2);
    below[1] = entry;
    ++top_;
}

void BindingStack::remove_buried(Cell& cell) {
    Entry* entry = newest_to_change(cell);
    mark_changed(entry);
    forget_snapshot_from(entry);
    std::rotate(entry, entry + 1, top_ + 1);
    pop();
}

void BindingStack::for_each(const std::function<void(Cell&, Position, Value)>& visit) const {
    std::unordered_map<const Cell*, Value> hidden;  // What the last binding that was visited had saved.
    for (const Entry* entry = top_; entry != bottom_; --entry) {
        Value& value = hidden.try_emplace(entry->cell, entry->cell->value).first->second;
        visit(*entry->cell, entry->position, std::exchange(value, entry->saved));
    }
}

void BindingStack::for_each_of(const Cell& cell, const std::function<bool(Position, Value)>& visit) const {
    Value value = cell.value;
    for (const Entry* entry = top_; entry != bottom_; --entry) {
        if (entry->cell == &cell && !visit(entry->position, std::exchange(value, entry->saved))) return;
    }
}

void BindingStack::assign(Cell& cell, Position position, Value value) {
    Entry* shadow = nullptr;
    for (Entry* entry = top_; entry->position > position; --entry) {
        if (entry->cell == &cell) shadow = entry;
    }
    (shadow ? shadow->saved : cell.value) = value;
    if (shadow) mark_changed(shadow);
}

Value BindingStack::base_value(const Cell& cell) const {
    const Entry* oldest = cell.owner == no_position ? nullptr : next_above(bottom_, cell);
    return oldest ? oldest->saved : cell.value;
}

void BindingStack::set_base_value(Cell& cell, Value value) {
    Entry* oldest = cell.owner == no_position ? nullptr : next_above(bottom_, cell);
    (oldest ? oldest->saved : cell.value) = value;
    if (oldest) mark_changed(oldest);
}

}  // namespace triglot
