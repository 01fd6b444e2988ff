#include "common/scope/variables.hpp"

#include <algorithm>
#include <utility>

namespace triglot {

Variables::Variables(Heap& heap) : RootSet(heap), bindings(heap), frames(heap), heap_(heap) {
    activation.value = Value();
    activation.owner = 0;  // Top level: below every call, and above a name that is not bound.
}

void Variables::trace(Tracer tracer) {
    for (Cell& cell : cells_) tracer(cell.value);
    tracer(activation.value);
    for (Change& change : std::span(trail_).subspan(tracer.is_full() ? 0 : scanned_trail_)) {
        tracer(change.place.object);
        tracer(change.old_value);
    }
    scanned_trail_ = trail_.size();
}

Cell& Variables::make_cell(Symbol name, Visibility visibility) {
    Cell& cell = cells_.emplace_back();
    cell.name = name;
    cell.visibility = visibility;
    heap_.charge(sizeof(Cell));
    return cell;
}

void Variables::store(Place place, Value value, bool permanent) {
    if (is_trailing_ && !permanent &&
        (place.cell == nullptr || place.cell->visibility == Visibility::Program)) {
        // A cell that is bound now may have another binding, or none, by the time that this is undone.
        const bool bound = place.cell != nullptr && place.cell->owner != no_position;
        const std::size_t capacity = trail_.capacity();
        trail_.push_back({bound ? Place{bindings.box_of(*place.cell)} : place, place.value(), bound});
        heap_.charge(static_cast<std::ptrdiff_t>((trail_.capacity() - capacity) * sizeof(Change)));
    }
    if (place.cell != nullptr) {
        place.cell->value = value;
    } else {
        heap_.set_slot(place.object, 0, value);
    }
}

// The machine moves a value to the cell's indirection while it has made the cell indirect.
Value Variables::global_value(Cell& cell) const {
    const Value value = bindings.base_value(cell);
    return value == Value::indirect() ? bindings.base_value(*cell.indirection) : value;
}

void Variables::set_global_value(Cell& cell, Value value) {
    bindings.set_base_value(bindings.base_value(cell) == Value::indirect() ? *cell.indirection : cell, value);
}

void Variables::define_global(Cell& cell, Value value, Span where) {
    set_global_value(cell, value);
    cell.built_in = false;
    cell.defined_at = where;
    if (cell.visibility == Visibility::Program && !std::exchange(cell.defined, true))
        defined_.push_back(&cell);
}

std::size_t Variables::mark_trail() {
    is_trailing_ = true;
    return trail_.size();
}

void Variables::undo_trail(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
        const Change& change = trail_.back();
        if (change.through_binding_stack) {
            bindings.assign_through(change.place.object, change.old_value);
        } else if (change.place.cell != nullptr) {
            set_global_value(*change.place.cell, change.old_value);
        } else {
            heap_.set_slot(change.place.object, 0, change.old_value);
        }
    }
    scanned_trail_ = std::min(scanned_trail_, trail_.size());
}

void Variables::drop_trail() {
    heap_.charge(-static_cast<std::ptrdiff_t>(trail_.capacity() * sizeof(Change)));
    trail_ = std::vector<Change>();
    scanned_trail_ = 0;
    is_trailing_ = false;
}

}  // namespace triglot
