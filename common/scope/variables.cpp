#include "common/scope/variables.hpp"

#include <algorithm>

namespace triglot {
namespace {

bool is_twin(const Cell& cell) { return cell.visibility == Visibility::Hidden && cell.twin != nullptr; }

template <class Test>
bool all_bindings(Frame frame, Test test) {
    for (Value link = frame.object().slot(Frame::NewestSlot); link != Value();
         link = link.slot(Binding::NextSlot)) {
        if (!test(Binding{link})) return false;
    }
    return true;
}

}  // namespace

Variables::Variables(Heap& heap) : RootSet(heap), bindings(heap), heap_(heap) {
    frame.value = Frame().object();
    activation.value = Value();
    activation.owner = 0;  // Top level: below every call, and above a name that is not bound.
}

void Variables::trace(Tracer tracer) {
    for (Cell& cell : cells_) tracer(cell.value);
    search_.forget();
    tracer(frame.value);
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

Cell& Variables::twin_of(Cell& cell) {
    if (cell.twin == nullptr) {
        cell.twin = &make_cell(cell.name, Visibility::Hidden);
        cell.twin->twin = &cell;
    }
    return *cell.twin;
}

Place Variables::locate(Cell& cell, Search search) {
    const bool indirect = cell.value == Value::indirect();
    const bool mirrored = indirect && cell.twin->value.is(Type::Binding);
    if (search.frames || (indirect && !mirrored && search.framed)) {
        if (const auto binding = search_.find(current_frame(), cell)) return {binding->object};
    }
    if (mirrored) return {cell.twin->value};
    if (indirect) return {{}, cell.twin};
    if (search.own_named && cell.twin != nullptr && cell.twin->owner >= activation.owner &&
        cell.twin->value != Value::unbound()) {
        return {{}, cell.twin};
    }
    return {{}, &cell};
}

void Variables::store(Place place, Value value, bool permanent) {
    if (trailing && !permanent && (place.cell == nullptr || place.cell->visibility == Visibility::Program)) {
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

Value Variables::global_value(Cell& cell) const {
    const Value value = bindings.base_value(cell);
    return value == Value::indirect() ? bindings.base_value(*cell.twin) : value;
}

void Variables::set_global_value(Cell& cell, Value value) {
    bindings.set_base_value(bindings.base_value(cell) == Value::indirect() ? *cell.twin : cell, value);
}

TRIGLOT_INLINE inline Frame Variables::make_frame(Frame parent, Frame::Kind kind, Symbol procedure,
                                                  Position position) {
    return Frame(heap_.make_object(Type::Frame,
                                   {parent.object(), Value(), procedure.value(), Value::small(++frames_made_),
                                    Value::small(static_cast<int>(kind)), Value::small(position)}));
}

TRIGLOT_INLINE inline Value Variables::add_binding(Frame target, Cell& cell, Value value, Span span) {
    const Value object = target.object();
    const Value binding =
        heap_.make_object(Type::Binding, {value, Value::pointer(&cell), object.slot(Frame::NewestSlot),
                                          object, Value::small(++bindings_made_), span_to_value(span)});
    heap_.set_slot(object, Frame::NewestSlot, binding);
    return binding;
}

void Variables::open_frame(const FrameLayout& layout, const Code& code, Value* registers, Position position) {
    using Role = FrameLayout::Role;
    const auto bind = [&](Cell& cell, Value value) {
        layout.in_tail_position ? bindings.bind(cell, value, position) : bindings.push(cell, value, position);
    };
    const bool is_call = layout.role == Role::Call || layout.role == Role::Implicit;
    const bool replaces = is_call && frame.owner == position;
    const Frame caller = current_frame();

    Frame target = caller;
    if (is_call)
        target =
            code.policy->parent(Frame(code.keeps_frame ? registers[0].closure_slots()[1] : Value()), caller);
    const bool extends_caller = target == caller;
    if (layout.role == Role::Call) {
        target = make_frame(target, Frame::Kind::Call, code.procedure.name, position);
    } else if (layout.role != Role::Definitions && !layout.variables.empty()) {
        target = make_frame(target, Frame::Kind::Block,
                            target.is_global() ? Symbol() : target.procedure_name(), position);
    }
    bind(frame, target.object());

    for (const FrameLayout::Variable& variable : layout.variables) {
        Value& place = registers[variable.place];
        place = add_binding(target, *variable.cell, place, variable.span);
        if (layout.mirrored) {
            bind(*variable.cell, Value::indirect());
            bind(*variable.cell->twin, place);
        }
    }
    if (replaces && extends_caller && target != caller && !code.observed)
        unlink_shadowed(target, layout.mirrored);
}

// Keeps a loop of tail calls in constant space: no search can stop at a frame whose names are all rebound.
void Variables::unlink_shadowed(Frame newest, bool mirrored) {
    const auto shadowed = [&](Binding binding) {
        return mirrored ? binding.name().twin == nullptr || binding.name().twin->value != binding.object
                        : newest.find_here(binding.name()).has_value();
    };
    for (Frame child = newest;
         !child.parent().is_global() && child.parent().position() == newest.position();) {
        if (all_bindings(child.parent(), shadowed)) {
            heap_.set_slot(child.object(), Frame::ParentSlot, child.parent().parent().object());
        } else if (mirrored) {
            child = child.parent();
        } else {
            return;  // An older frame may be shared with a closure, which still needs its parents.
        }
    }
}

void Variables::close_frame(const FrameLayout& layout) {
    if (layout.mirrored) {
        for (auto variable = layout.variables.rbegin(); variable != layout.variables.rend(); ++variable) {
            bindings.remove(*variable->cell->twin);
            bindings.remove(*variable->cell);
        }
    }
    bindings.remove(frame);
}

Binding Variables::define_in_frame(Frame target, Cell& cell, Value value, Span span, bool mirrored) {
    cell.bound_in_frames = true;
    search_.forget();
    // Code compiled earlier takes this name for a global. Making the cell indirect sends it to look again.
    if (!mirrored && cell.value != Value::indirect())
        twin_of(cell).value = std::exchange(cell.value, Value::indirect());
    const std::optional<Binding> existing = target.find_here(cell);
    if (!existing) return {add_binding(target, cell, value, span)};
    store({existing->object}, value);
    return *existing;
}

void Variables::declare_local(Cell& cell, Value value, Span span) {
    const Code& code = Code::of(activation.value);
    const bool shallow = code.policy->fast_form() == FastForm::ShallowBinding;
    // If a block of this activation has the name already, such as a loop's variable, that one serves.
    if (!code.framed) {
        Cell& holder = shallow ? cell : twin_of(cell);
        if (holder.owner <= activation.owner) return bindings.bind_below(holder, value, activation.owner);
        holder.value = value;
        return;
    }

    Frame target = current_frame();
    for (; target.kind() != Frame::Kind::Call; target = target.parent()) {
        if (const std::optional<Binding> inner = target.find_here(cell)) return store({inner->object}, value);
    }
    const Binding binding = define_in_frame(target, cell, value, span, true);
    if (!shallow) return;
    bindings.bind_below(cell, Value::indirect(), activation.owner);
    bindings.bind_below(twin_of(cell), binding.object, activation.owner);
}

void Variables::hide_named_variables(Position position) {
    bindings.for_each_at(position, [](Cell& cell) {
        if (is_twin(cell)) cell.value = Value::unbound();
    });
}

std::size_t Variables::mark_trail() {
    trailing = true;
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
    trailing = false;
}

}  // namespace triglot
