#include "common/vm/machine/machine_variables.hpp"

#include <functional>
#include <utility>

namespace triglot {
namespace {

bool is_twin(const Cell& cell) { return cell.visibility == Visibility::Hidden && cell.twin != nullptr; }

}  // namespace

MachineVariables::MachineVariables(Heap& heap, Variables& shared)
    : RootSet(heap), heap_(heap), shared_(shared) {
    frame.value = Frame().object();
}

Cell& MachineVariables::twin_of(Cell& cell) {
    if (cell.twin == nullptr) {
        cell.twin = &shared_.make_cell(cell.name, Visibility::Hidden);
        cell.twin->twin = &cell;
    }
    return *cell.twin;
}

Place MachineVariables::locate(Cell& cell, Search search) {
    const bool indirect = cell.value == Value::indirect();
    const bool mirrored = indirect && cell.twin->value.is(Type::Binding);
    if (search.frames || (indirect && !mirrored && search.framed)) {
        if (const auto binding = shared_.frames.find(current_frame(), cell)) return {binding->object};
    }
    if (mirrored) return {cell.twin->value};
    if (indirect) return {{}, cell.twin};
    if (search.own_named && cell.twin != nullptr && cell.twin->owner >= shared_.activation.owner &&
        cell.twin->value != Value::unbound()) {
        return {{}, cell.twin};
    }
    return {{}, &cell};
}

void MachineVariables::open_frame(const FrameLayout& layout, const Code& code, Value* registers,
                                  Position position) {
    using Role = FrameLayout::Role;
    const auto bind = [&](Cell& cell, Value value) {
        layout.in_tail_position ? shared_.bindings.bind(cell, value, position)
                                : shared_.bindings.push(cell, value, position);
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
        target = shared_.frames.make(target, Frame::Kind::Call, code.procedure.name, position);
    } else if (layout.role != Role::Definitions && !layout.variables.empty()) {
        target = shared_.frames.make_block(target, position);
    }
    bind(frame, target.object());

    for (const FrameLayout::Variable& variable : layout.variables) {
        Value& place = registers[variable.place];
        place = shared_.frames.bind(target, *variable.cell, place, variable.span).object;
        if (layout.mirrored) {
            bind(*variable.cell, Value::indirect());
            bind(*variable.cell->twin, place);
        }
    }
    if (replaces && extends_caller && target != caller) unlink_shadowed(target, layout.mirrored);
}

// Keeps a loop of tail calls in constant space: no search can stop at a frame whose names are all rebound.
void MachineVariables::unlink_shadowed(Frame newest, bool mirrored) {
    const auto shadowed = [&](Binding binding) {
        return mirrored ? binding.name().twin == nullptr || binding.name().twin->value != binding.object
                        : newest.find_here(binding.name()).has_value();
    };
    for (Frame child = newest;
         !child.parent().is_global() && child.parent().position() == newest.position();) {
        if (!child.parent().find_if(std::not_fn(shadowed))) {
            heap_.set_slot(child.object(), Frame::ParentSlot, child.parent().parent().object());
        } else if (mirrored) {
            child = child.parent();
        } else {
            return;  // An older frame may be shared with a closure, which still needs its parents.
        }
    }
}

void MachineVariables::close_frame(const FrameLayout& layout) {
    if (layout.mirrored) {
        for (auto variable = layout.variables.rbegin(); variable != layout.variables.rend(); ++variable) {
            shared_.bindings.remove(*variable->cell->twin);
            shared_.bindings.remove(*variable->cell);
        }
    }
    shared_.bindings.remove(frame);
}

Binding MachineVariables::define_in_frame(Frame target, Cell& cell, Value value, Span span, bool mirrored) {
    cell.bound_in_frames = true;
    // Code compiled earlier takes this name for a global. Making the cell indirect sends it to look again.
    if (!mirrored && cell.value != Value::indirect())
        twin_of(cell).value = std::exchange(cell.value, Value::indirect());
    const std::optional<Binding> existing = target.find_here(cell);
    if (!existing) return shared_.frames.bind_late(target, cell, value, span);
    shared_.store({existing->object}, value);
    return *existing;
}

void MachineVariables::declare_local(Cell& cell, Value value, Span span) {
    const Code& code = Code::of(shared_.activation.value);
    const bool shallow = code.policy->fast_form() == FastForm::ShallowBinding;
    // If a block of this activation has the name already, such as a loop's variable, that one serves.
    if (!code.framed) {
        Cell& holder = shallow ? cell : twin_of(cell);
        if (holder.owner <= shared_.activation.owner)
            return shared_.bindings.bind_below(holder, value, shared_.activation.owner);
        holder.value = value;
        return;
    }

    Frame target = current_frame();
    for (; target.kind() != Frame::Kind::Call; target = target.parent()) {
        if (const std::optional<Binding> inner = target.find_here(cell))
            return shared_.store({inner->object}, value);
    }
    const Binding binding = define_in_frame(target, cell, value, span, true);
    if (!shallow) return;
    shared_.bindings.bind_below(cell, Value::indirect(), shared_.activation.owner);
    shared_.bindings.bind_below(twin_of(cell), binding.object, shared_.activation.owner);
}

void MachineVariables::hide_named_variables(Position position) {
    shared_.bindings.for_each_at(position, [](Cell& cell) {
        if (is_twin(cell)) cell.value = Value::unbound();
    });
}

}  // namespace triglot
