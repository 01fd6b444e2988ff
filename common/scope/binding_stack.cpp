#include "common/scope/binding_stack.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

namespace triglot {
namespace {

constexpr std::size_t least_capacity = 1024;
constexpr std::size_t none_changed = std::numeric_limits<std::size_t>::max();

// The slots of one link of a snapshot.
enum Link : std::uint8_t { Next, BoundCell, Box, BoundAt, Depth };

std::size_t depth_of(Value link) { return link.is_object() ? link.slot(Depth).as_size() : 0; }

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

void BindingStack::shrink() {
    const std::size_t enough = std::max(least_capacity, 2 * depth(top_));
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

void BindingStack::mark_changed(const Entry* entry) {
    lowest_changed_ = std::min(lowest_changed_, depth(entry));
}

void BindingStack::forget_snapshot_from(const Entry* entry) {
    for (; shared_depth_ >= depth(entry); --shared_depth_) shared_ = shared_.slot(Next);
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

void BindingStack::save_in_box() {
    heap_.set_slot(top_->box, 0, top_->cell->value);
    forget_snapshot_from(top_);
}

// A tail call is about to reuse the entry for a new binding, and a continuation may want the old one.
void BindingStack::unshare(Cell& cell) {
    Entry* entry = newest(cell);
    if (!entry->box.is_object()) return;
    heap_.set_slot(entry->box, 0, cell.value);
    entry->box = unscanned;
    forget_snapshot_from(entry);
}

// The entry goes into the middle of the stack. If a newer call has bound the same cell, that binding stays
// in force, and the new value is what it will put back.
void BindingStack::bind_below(Cell& cell, Value value, Position position) {
    if (top_->position <= position) return bind(cell, value, position);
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
    Entry* entry = newest(cell);
    mark_changed(entry);
    forget_snapshot_from(entry);
    std::rotate(entry, entry + 1, top_ + 1);
    pop();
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

Value BindingStack::snapshot() {
    for (Entry* entry = bottom_ + shared_depth_ + 1; entry <= top_; ++entry) {
        mark_changed(entry);
        if (!entry->box.is_object()) entry->box = heap_.make_object(Type::Box, {Value()});
        shared_ = heap_.make_object(
            Type::Vector, {shared_, Value::pointer(entry->cell), entry->box, Value::small(entry->position),
                           Value::small(static_cast<std::int64_t>(depth(entry)))});
        ++shared_depth_;
    }
    highest_shared_ = top_->position;
    return shared_;
}

// Pops back to the links that the snapshot shares with the present, and then pushes the rest of it.
void BindingStack::restore(Value snapshot, const Listener& popping, const Listener& pushed) {
    std::vector<Value> missing;
    Value common = snapshot;
    while (common != shared_ || depth(top_) > shared_depth_) {
        if (depth_of(common) > depth(top_)) {
            missing.push_back(std::exchange(common, common.slot(Next)));
        } else {
            popping(*top_->cell);
            pop();
        }
    }
    for (auto link = missing.rbegin(); link != missing.rend(); ++link) {
        Cell& cell = *link->slot(BoundCell).as_pointer<Cell>();
        push(cell, link->slot(Box).slot(0), link->slot(BoundAt).as_small());
        top_->box = link->slot(Box);
        mark_changed(top_);
        shared_ = *link;
        ++shared_depth_;
        highest_shared_ = top_->position;
        pushed(cell);
    }
}

Value BindingStack::box_of(const Cell& cell) {
    snapshot();
    return newest(cell)->box;
}

void BindingStack::assign_through(Value box, Value value) {
    heap_.set_slot(box, 0, value);
    Entry* entry = top_;
    while (entry != bottom_ && entry->box != box) --entry;
    if (entry == bottom_) return;
    Entry* shadow = next_above(entry, *entry->cell);
    (shadow ? shadow->saved : entry->cell->value) = value;
    mark_changed(entry);
}

}  // namespace triglot
