#include "common/vm/machine/machine_variables.hpp"

#include <functional>
#include <utility>

#include "common/eval/passing.hpp"
#include "common/vm/bytecode/companion_cells.hpp"

namespace triglot {

MachineVariables::MachineVariables(Heap& heap, Variables& shared)
    : RootSet(heap), heap_(heap), shared_(shared) {
    frame_.value = Frame().object();
}

Place MachineVariables::locate(Cell& cell, Search search) {
    const bool indirect = cell.value == Value::indirect();
    assert(!indirect || cell.indirection != nullptr);
    const bool mirrored = indirect && cell.indirection->value.is(Type::Binding);
    if (search.frames || (indirect && cell.defined_in_frame && search.defined_in_frames)) {
        const bool finds_any = search.frames || !search.only_defined;
        const std::optional<Binding> binding =
            finds_any ? shared_.frames.find(current_frame(), cell) : find_defined(cell, Frame());
        if (binding) return {binding->object};
    }
    if (mirrored) return {cell.indirection->value};
    if (indirect) return {.object = {}, .cell = cell.indirection};
    const bool is_local =
        search.named_local && cell.named_local != nullptr && is_owned(*cell.named_local, shared_);
    return {.object = {}, .cell = is_local ? cell.named_local : &cell};
}

void MachineVariables::open_frame(const FrameLayout& layout, const Code& code, Value* registers,
                                  Position position) {
    using Role = FrameLayout::Role;
    const auto bind = [&](Cell& cell, Value value) {
        layout.in_tail_position ? shared_.bindings.bind(cell, value, position)
                                : shared_.bindings.push(cell, value, position);
    };
    const bool is_tail_call = layout.asks_policy() && frame_.owner == position;
    const Frame caller = current_frame();

    Frame target = caller;
    if (layout.role == Role::Call && code.policy->closes_arguments()) {
        target = frame_passed_from(registers[0]).value_or(code.policy->parent(Frame(), caller));
        close_parameters(layout, code.procedure, registers);
    } else if (layout.asks_policy()) {
        const Frame where_made(code.keeps_frame ? registers[0].closure_slots()[1] : Value());
        target = code.policy->parent(where_made, caller);
    }
    const bool extends_caller = target == caller;
    if (layout.role == Role::Call) {
        target = shared_.frames.make(target, Frame::Kind::Call, code.procedure.name, position);
    } else if (layout.role != Role::Definitions && !layout.variables.empty()) {
        target = shared_.frames.make_block(target, position);
    }
    bind(frame_, target.object());

    for (const FrameLayout::Variable& variable : layout.variables) {
        Value& place = registers[variable.place];
        place = shared_.frames.bind(target, *variable.cell, place, variable.span, &variable).object;
        if (layout.mirrored) {
            bind(*variable.cell, Value::indirect());
            bind(*variable.cell->indirection, place);
        }
    }
    if (is_tail_call && extends_caller && target != caller && !code.policy->finds_by_binder())
        unlink_shadowed(target, layout.mirrored);
}

void MachineVariables::close_parameters(const FrameLayout& layout, const ProcedureInfo& procedure,
                                        Value* registers) {
    for (const FrameLayout::Variable& parameter : layout.variables) {
        Value& argument = registers[parameter.place];
        close_arguments(heap_, {&argument, 1}, current_frame());
        if (!procedure.has_rest || parameter.place != std::ssize(procedure.parameters)) continue;
        for (Value rest = argument; rest.is_pair(); rest = rest.cdr()) {
            Value item = rest.car();
            close_arguments(heap_, {&item, 1}, current_frame());
            heap_.set_car(rest, item);
        }
    }
}

// Under dynamic scope, each round of a loop of tail calls adds a frame to the chain. But no search can stop
// at a frame whose names are all bound again further on, so such a frame is taken out, and the loop runs in
// constant space.
void MachineVariables::unlink_shadowed(Frame newest, bool mirrored) {
    const auto shadowed = [&](Binding binding) {
        const Cell* mirror = binding.name().indirection;
        const bool is_from_eval = binding.binder() == nullptr && binding.name().defined_in_frame;
        return mirrored && !is_from_eval ? mirror == nullptr || mirror->value != binding.object
                                         : shared_.frames.find_here(newest, binding.name()).has_value();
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
            shared_.bindings.remove(*variable->cell->indirection);
            shared_.bindings.remove(*variable->cell);
        }
    }
    shared_.bindings.remove(frame_);
}

void MachineVariables::make_indirect(Cell& cell) {
    if (cell.defined_in_frame) return;
    BindingStack& bindings = shared_.bindings;
    bindings.set_base_value(ensure_indirection(shared_, cell), bindings.base_value(cell));
    bindings.set_base_value(cell, Value::indirect());
    cell.defined_in_frame = true;
}

void MachineVariables::define_in_frame(Frame target, Cell& cell, Value value, Span span) {
    if (const std::optional<Binding> existing = shared_.frames.find_here(target, cell))
        return shared_.store({existing->object}, value);
    shared_.frames.bind_late(target, cell, value, span);
}

std::optional<Binding> MachineVariables::find_defined(const Cell& name, Frame last) {
    for (Frame frame = current_frame(); !frame.is_global(); frame = frame.parent()) {
        const std::optional<Binding> found = shared_.frames.find_here(frame, name);
        if (found && found->binder() == nullptr) return found;
        if (frame == last) break;
    }
    return std::nullopt;
}

Binding MachineVariables::nearest(Binding written) {
    return find_defined(written.name(), Frame(written.frame())).value_or(written);
}

bool MachineVariables::activation_is_shallow() const {
    return Code::of(shared_.activation.value).policy->fast_form() == FastForm::ShallowBinding;
}

void MachineVariables::declare_fast_local(Cell& cell, Value value) {
    Cell& holder = activation_is_shallow() ? cell : ensure_named_local(shared_, cell);
    if (holder.owner > shared_.activation.owner) {
        holder.value = value;
    } else {
        shared_.bindings.bind_below(holder, value, shared_.activation.owner);
    }
}

void MachineVariables::declare_framed_local(Cell& cell, Value value, Span span) {
    Frame target = current_frame();
    for (; target.kind() != Frame::Kind::Call; target = target.parent()) {
        if (const std::optional<Binding> inner = shared_.frames.find_here(target, cell))
            return shared_.store({inner->object}, value);
    }
    std::optional<Binding> binding = shared_.frames.find_here(target, cell);
    if (binding) shared_.store({binding->object}, value);
    if (!binding) binding = shared_.frames.bind_under(current_frame(), target, cell, value, span);
    if (!activation_is_shallow()) return;
    Cell& indirection = ensure_indirection(shared_, cell);
    shared_.bindings.bind_below(cell, Value::indirect(), shared_.activation.owner);
    shared_.bindings.bind_below(indirection, binding->object, shared_.activation.owner);
}

void MachineVariables::hide_named_locals(Position position) {
    shared_.bindings.for_each_at(position, [](Cell& cell) {
        if (cell.is_named_local) cell.value = Value::unbound();
    });
}

}  // namespace triglot
