#include "common/vm/machine/slow_variables.hpp"

#include "common/eval/errors.hpp"

namespace triglot {

Place SlowVariables::locate(Cell& cell, const Site& site) {
    const bool named = site.opcode == Opcode::GetNamed || site.opcode == Opcode::SetNamed;
    const bool sees_frames =
        stack_.code().framed || interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    // Under lexical scope, a global that a macro inserts is not the local variable of the same name.
    const Place place = variables_.locate(cell, {.frames = site.searches,
                                                 .defined_in_frames = sees_frames,
                                                 .only_defined = interpreter_.policy().finds_by_binder(),
                                                 .named_local = named});
    // A debugger has put a frame in the place of an activation: see bind_frame.
    return named && place.value() == Value::indirect() ? find_by_name(cell) : place;
}

std::optional<Value> SlowVariables::read(Cell& cell, const Site& site) {
    Value value = locate(cell, site).value();
    // The libraries are loaded lazily, so an unbound name may be one of theirs.
    if (value == Value::unbound()) {
        if (const std::optional<Value> loader = interpreter_.language().load(cell)) {
            control_.call_out(*loader, Value::empty_list(), AfterCall::Retry);
            return std::nullopt;
        }
        value = locate(cell, site).value();
    }
    if (value.is_marker())
        throw no_value_error(interpreter_, cell.name, &cell, value, site.name_span.or_else(site.span));
    return value;
}

void SlowVariables::write(Cell& cell, Value value, const Site& site) {
    const Place place = locate(cell, site);
    if (place.value() == Value::unbound()) {
        if (site.by_name || cell.visibility == Visibility::Hidden)
            return interpreter_.define_global(cell, value, site.span);
        // A program may assign to a library's name that has not been loaded yet.
        const bool loadable = interpreter_.language().load(cell).has_value();
        if (!loadable && place.value() == Value::unbound()) {
            throw no_value_error(interpreter_, cell.name, &cell, Value::unbound(), site.span);
        }
    }
    interpreter_.variables().store(place, value, site.permanent);
}

void SlowVariables::define(Cell& cell, Value value, const Site& site) {
    const Frame frame = site.searches ? variables_.current_frame() : Frame();
    if (frame.is_global()) return interpreter_.define_global(cell, value, site.span);
    const bool may_hide_bindings = cell.bound_in_frames && !cell.defined_in_frame;
    variables_.make_indirect(cell);
    if (may_hide_bindings) linker_.deoptimise_bindings_of(cell);
    variables_.define_in_frame(frame, cell, value, site.span);
}

Place SlowVariables::locate_local(Value box, const Site& site) {
    const bool may_be_hidden = site.bound_name != nullptr && site.bound_name->defined_in_frame;
    return {may_be_hidden ? variables_.nearest({box}).object : box};
}

Value SlowVariables::read_local(Value box, const Site& site) {
    const Value value = locate_local(box, site).value();
    if (value == Value::unassigned())
        throw no_value_error(interpreter_, site.name, nullptr, value, site.span);
    return value;
}

void SlowVariables::write_local(Value box, Value value, const Site& site) {
    interpreter_.variables().store(locate_local(box, site), value, site.permanent);
}

Place SlowVariables::find_by_name(Cell& name) {
    const bool shallow = interpreter_.policy().fast_form() == FastForm::ShallowBinding;
    return variables_.locate(name, {.frames = !shallow, .defined_in_frames = true, .named_local = !shallow});
}

void SlowVariables::declare_local(Cell& name, Value value) {
    if (Code::of(interpreter_.variables().activation.value).framed) {
        variables_.declare_framed_local(name, value, interpreter_.current_span());
    } else {
        variables_.declare_fast_local(name, value);
    }
}

}  // namespace triglot
