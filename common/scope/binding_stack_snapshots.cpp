// The part of BindingStack that serves continuations: taking a snapshot, and going back to one.

#include <algorithm>

#include "common/scope/binding_stack.hpp"
#include "common/scope/snapshot.hpp"

namespace triglot {
namespace {

// So many pushes and pops always cost too little to be worth avoiding.
constexpr std::size_t short_way = 32;

// The links above this checkpoint go on the stack, and of the rest only those that can be seen. It is the
// second one down, which leaves the entries up to the first as a margin.
Snapshot abridged_part(Snapshot snapshot) { return snapshot.checkpoint().checkpoint(); }

std::size_t abridged_size(Snapshot snapshot) {
    const Snapshot abridged = abridged_part(snapshot);
    return abridged.visible_links().size() + snapshot.size() - abridged.size();
}

// The links that the two share, unless more than `most_steps` links lie on the way from one to the other.
std::optional<Snapshot> shared_part(Snapshot one, Snapshot other, std::size_t most_steps) {
    if (std::max(one.size(), other.size()) - std::min(one.size(), other.size()) > most_steps) return {};
    for (; one != other; --most_steps) {
        if (most_steps == 0) return {};
        Snapshot& longer = one.size() > other.size() ? one : other;
        longer = longer.older();
    }
    return one;
}

}  // namespace

Value BindingStack::add_link(Value snapshot, Entry& entry) {
    mark_changed(&entry);
    highest_shared_ = top_->position;
    if (!entry.box.is_object()) entry.box = heap_.make_object(Type::Box, {Value()});
    return Snapshot(snapshot).with(heap_, *entry.cell, entry.box, entry.position).object();
}

Value BindingStack::snapshot(Position returning) {
    if (is_watched_) returning = above_every_call;
    Entry* kept = top_;
    while (kept->position >= returning) --kept;
    for (; shared_depth_ < depth(kept); ++shared_depth_)
        shared_ = add_link(shared_, bottom_[shared_depth_ + 1]);

    Value result = shared_;
    for (std::size_t extra = shared_depth_ - depth(kept); extra > 0; --extra)
        result = Snapshot(result).older().object();
    for (Entry* entry = kept + 1; entry <= top_; ++entry) {
        if (entry->cell->visibility == Visibility::Hidden) result = add_link(result, *entry);
    }
    return result;
}

// Pops back to the links that the snapshot shares with the present, and then pushes the rest of it.
void BindingStack::restore(Value snapshot, const Listener& popping, const Listener& pushed) {
    const Snapshot target(snapshot);
    std::optional<Snapshot> shared = target;
    if (snapshot != shared_) {
        reserve(target.size());
        shared = shared_part(Snapshot(shared_), target,
                             is_watched_ ? full_depth() + target.size() : short_way + abridged_size(target));
        if (!shared) return start_afresh(snapshot);
    }
    while (full_depth() > shared->size()) {
        popping(*top_->cell);
        pop();
    }
    if (*shared != target) push_rest(snapshot, pushed);
}

void BindingStack::restore_whole(Value snapshot) {
    const Listener nobody = [](const Cell&) {};
    const bool was_watched = std::exchange(is_watched_, true);
    restore(snapshot, nobody, nobody);
    is_watched_ = was_watched;
}

void BindingStack::start_afresh(Value snapshot) {
    const Snapshot target(snapshot);
    reserve(target.size());
    shared_ = Value();
    shared_depth_ = left_out_ = margin_depth_ = 0;
    while (top_ != bottom_) pop();

    const Snapshot abridged = abridged_part(target);
    for (const Value link : abridged.visible_links()) push_link(link);
    left_out_ = abridged.size() - depth(top_);
    if (abridged.size() > 0) margin_depth_ = target.checkpoint().size() - left_out_;
    push_rest(snapshot, {});
}

// The list runs from new to old, so each link first waits in the place that its entry will have.
void BindingStack::push_rest(Value snapshot, const Listener& pushed) {
    Entry* const end = bottom_ + (Snapshot(snapshot).size() - left_out_);
    for (Entry* entry = end; entry != top_; --entry)
        entry->box = std::exchange(snapshot, Snapshot(snapshot).older().object());
    while (top_ != end) {
        push_link(top_[1].box);
        if (is_watched_) pushed(*top_->cell);
    }
}

void BindingStack::push_link(Value link) {
    const Snapshot newest(link);
    push(newest.cell(), newest.box().slot(0), newest.position());
    top_->box = newest.box();
    mark_changed(top_);
    shared_ = link;
    ++shared_depth_;
    highest_shared_ = top_->position;
}

// Every entry up to the margin is shared, so this allocates nothing.
void BindingStack::save_in_box() {
    if (depth(top_) <= margin_depth_) start_afresh(shared_);
    heap_.set_slot(top_->box, 0, top_->cell->value);
    forget_snapshot_from(top_);
}

// A tail call is about to reuse the entry for a new binding, and a continuation may want the old one.
void BindingStack::unshare(Cell& cell) {
    Entry* entry = newest_to_change(cell);
    if (!entry->box.is_object()) return;
    heap_.set_slot(entry->box, 0, cell.value);
    entry->box = unscanned;
    forget_snapshot_from(entry);
}

BindingStack::Entry* BindingStack::newest_to_change(const Cell& cell) {
    Entry* entry = newest(cell);
    if (depth(entry) > margin_depth_) return entry;
    start_afresh(snapshot());
    return newest(cell);
}

void BindingStack::forget_snapshot_from(const Entry* entry) {
    for (; shared_depth_ >= depth(entry); --shared_depth_) shared_ = Snapshot(shared_).older().object();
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
