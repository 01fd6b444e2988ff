// Shallow binding: giving a cell a value for as long as a call lasts.
//
// Binding a cell saves its old value on this stack and overwrites it, so reading it is one load at any
// depth. Both engines keep control state so, such as Scheme's handlers and Logo's `repcount`. The machine
// also keeps the program's variables so, as the fast form of dynamic scope. If the global x is 1, and
// (f 2) calls (g 3), each with a parameter x, then x's cell holds 3 and the stack holds
//
//     x was 1, bound by the call of f    x was 2, bound by the call of g
//
// An entry records the position of the call that made it. Tail calls share a position, so they save a
// name at most once, and a loop runs in constant space.
//
// Invariant: entries are in order of position, and popping those at or above a position gives the
// bindings that the call there was made with.
//
// For `call/cc`, a binding must outlive its entry. A snapshot (snapshot.hpp) has a link and a box for each
// entry. When the entry is popped, the box gets the binding's last value, and going back to the
// continuation pushes the entry again with that value.
//
// A generator may jump in and out of a deep recursion at every level, so a long jump does not push all of a
// snapshot. It pushes the newest links, and of the older ones only those that no other hides:
//
//     [ old entries that can be seen | a margin, complete | the newest entries, complete ]
//
// Before any entry of the margin is popped or changed, the stack is filled again from further down.
#pragma once

#include <algorithm>
#include <functional>
#include <limits>

#include "common/data/heap/heap.hpp"
#include "common/scope/cell.hpp"

namespace triglot {

class BindingStack final : RootSet {
public:
    explicit BindingStack(Heap& heap);
    ~BindingStack() override;

    // Binds anew, even if this position has bound the name already.
    TRIGLOT_INLINE void push(Cell& cell, Value value, Position position) {
        if (top_ == last_) [[unlikely]]
            grow();
        *++top_ = {&cell, cell.value, cell.owner, position, unscanned};
        cell.owner = position;
        cell.value = value;
    }

    // Binds for the rest of a chain of tail calls, in place of any binding that the chain has.
    TRIGLOT_INLINE void bind(Cell& cell, Value value, Position position) {
        if (cell.owner != position) return push(cell, value, position);
        if (position <= highest_shared_) [[unlikely]]
            unshare(cell);
        cell.value = value;
    }

    // As bind, for a call that may lie below the newest one: Logo's `local` inside a `run` list.
    // Not for a language that has continuations.
    void bind_below(Cell& cell, Value value, Position position);

    TRIGLOT_INLINE void pop() {
        if (top_->box.is_object()) [[unlikely]]
            save_in_box();
        const Entry& entry = *top_;
        entry.cell->value = entry.saved;
        entry.cell->owner = entry.saved_owner;
        --top_;
    }

    // Undoes the cell's newest binding, wherever it is.
    void remove(Cell& cell) { top_->cell == &cell ? pop() : remove_buried(cell); }

    TRIGLOT_INLINE Position top_position() const { return top_->position; }
    const Cell* top_cell() const { return top_->cell; }

    // Calls `visit` with each cell that the newest position has bound, if that is `position`.
    template <class Visit>
    void for_each_at(Position position, Visit visit) const {
        for (const Entry* entry = top_; entry->position == position; --entry) visit(*entry->cell);
    }

    // For a debugger. These visit the bindings newest first, each with the value that it has now.
    void for_each(const std::function<void(Cell&, Position, Value)>& visit) const;
    void for_each_of(const Cell& cell,
                     const std::function<bool(Position, Value)>& visit) const;  // Till false.
    // Assigns to the newest binding of the cell that the call at this position has made.
    void assign(Cell& cell, Position position, Value value);

    // What the cell holds under all of its bindings.
    Value base_value(const Cell& cell) const;
    void set_base_value(Cell& cell, Value value);

    // The bindings in force, as a heap value. It costs only those made since the last snapshot.
    //
    // A continuation begins by returning from the call at `returning`, so of that call's bindings it gets
    // only the control state. Otherwise, in (define (loop) (call/cc (lambda (k) (loop)))) under dynamic
    // scope, each k would keep the one before it alive.
    static constexpr Position above_every_call = std::numeric_limits<Position>::max();
    Value snapshot(Position returning = above_every_call);
    // Once the stack is watched, it leaves nothing out, and tells the listeners of each cell before it is
    // popped, and after it is pushed.
    void watch() { is_watched_ = true; }
    using Listener = std::function<void(const Cell&)>;
    void restore(Value snapshot, const Listener& popping, const Listener& pushed);
    void restore_whole(Value snapshot);  // It leaves nothing out, and tells nobody.

    // For `amb`: the box that stands for the cell's newest binding, and a way to assign to that binding
    // later, whether or not it is still on the stack.
    Value box_of(const Cell& cell);
    void assign_through(Value box, Value value);

    void shrink();

private:
    struct Entry {
        Cell* cell;
        Value saved;
        Position saved_owner;
        Position position;
        Value box;  // If it is in a snapshot. Otherwise one of the two marks below.
    };
    // Whether a collection has seen the entry, and so has made its saved value old.
    static constexpr Value unscanned = Value::small(0), scanned = Value::small(1);

    void trace(Tracer tracer) override;
    void resize(std::size_t capacity);
    void grow();
    void reserve(std::size_t entries);
    void remove_buried(Cell& cell);
    void mark_changed(const Entry* entry) { lowest_changed_ = std::min(lowest_changed_, depth(entry)); }
    Entry* newest(const Cell& cell) const;
    Entry* next_above(const Entry* entry, const Cell& cell) const;
    std::size_t depth(const Entry* entry) const { return entry - bottom_; }
    std::size_t full_depth() const { return depth(top_) + left_out_; }

    // In binding_stack_snapshots.cpp.
    Value add_link(Value snapshot, Entry& entry);
    void start_afresh(Value snapshot);
    void push_rest(Value snapshot, const Listener& pushed);
    void push_link(Value link);
    void save_in_box();
    void unshare(Cell& cell);
    Entry* newest_to_change(const Cell& cell);  // The newest call must have made it.
    void forget_snapshot_from(const Entry* entry);

    Heap& heap_;
    Entry* bottom_ = nullptr;  // A sentinel.
    Entry* top_ = nullptr;
    Entry* last_ = nullptr;
    Value shared_;  // The snapshot of the lowest `shared_depth_` entries, newest first.
    std::size_t shared_depth_ = 0;
    Position highest_shared_ = no_position;  // No entry above this position has a box.
    std::size_t lowest_changed_;             // From here up, an entry marked scanned may have changed.
    std::size_t left_out_ = 0;               // How many links of `shared_` have no entry.
    std::size_t margin_depth_ = 0;           // Of the margin's newest entry, if there is a margin.
    bool is_watched_ = false;
};

}  // namespace triglot
