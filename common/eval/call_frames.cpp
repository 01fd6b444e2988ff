#include "common/eval/call_frames.hpp"

namespace triglot {

void CallFrames::add_copy(Frame frame, Cell& name, Value value, Original original) {
    name.bound_in_frames = true;
    // Any binder will do but none, which would mark a binding that `eval` has added.
    const Binding binding = variables_.frames.bind(frame, name, value, {}, /*binder=*/&name);
    copies_.push_back({binding.object, value, original});
}

std::vector<Symbol> CallFrames::write_back(bool are_under_way) {
    std::vector<Symbol> in_registers;
    for (auto& [binding, agreed, original] : copies_) {
        const Value value = Binding{binding}.value();
        if (original.box.is_object()) {
            if (value != agreed) heap_.set_slot(original.box, 0, value);
            heap_.set_slot(binding, Binding::ValueSlot, original.box.slot(0));
        } else if (value != agreed && are_under_way) {
            if (original.cell == nullptr) in_registers.push_back(Binding{binding}.name().name);
            if (original.cell != nullptr)
                variables_.bindings.assign(*original.cell, original.position, value);
        }
        agreed = Binding{binding}.value();
    }
    return in_registers;
}

void CallFrames::trace(Tracer tracer) {
    if (is_dispensable && tracer.is_full()) {
        calls.clear();
        copies_.clear();
    }
    for (Call& call : calls) {
        Value frame = call.frame.object();
        tracer(frame);
        call.frame = Frame(frame);
    }
    for (Copy& copy : copies_) {
        for (Value* place : {&copy.binding, &copy.agreed, &copy.original.box}) tracer(*place);
    }
}

}  // namespace triglot
