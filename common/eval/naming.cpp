#include "common/eval/naming.hpp"

#include "common/eval/calling.hpp"
#include "common/eval/errors.hpp"

namespace triglot::textbook {
namespace {

using Action = Access::Action;

void report(Registers& r, Action action, Span span, const Cell* name, Place place, Value new_value = {}) {
    Notifier* watcher = r.watcher();
    if (watcher && name) watcher->on_access(action, span, *name, r.environment.frame, place, new_value);
}

// A language compiles each of its built-ins when a program first uses the name. If that takes a call,
// this makes it and returns true, and the step is done again afterwards.
bool call_loader(Registers& r, Place place, Then again, Value values = Value::empty_list()) {
    if (place.cell == nullptr || place.value() != Value::unbound()) return false;
    const std::optional<Value> loader = r.interpreter.language().load(*place.cell);
    if (!loader) return false;
    r.wait(again, 0, values);
    call_from_engine(r, *loader, {});
    return true;
}

[[noreturn]] void fail(Registers& r, const core::Reference& reference, Value marker) {
    const Symbol name = reference.cell != nullptr ? reference.cell->name : reference.binder->name;
    throw no_value_error(r.interpreter, name, reference.cell, marker, r.span());
}

// Gives the Let a frame, if it has visible variables and is not adding them to the current one.
bool open_block(Registers& r, const core::Let& let) {
    if (let.kind == core::LetKind::Definitions || !core::has_visible(let.binders)) return false;
    r.environment.frame = r.variables.frames.make_block(r.environment.frame, r.depth);
    return true;
}

// `value_of` takes the index of a binder.
template <class ValueOf>
void bind_all(Registers& r, const core::Let& let, ValueOf value_of) {
    const bool has_block = open_block(r, let);
    for (std::size_t index = 0; index < let.binders.size(); ++index) {
        const core::Binder* binder = let.binders[index];
        if (binder != nullptr) add_variable(r.heap, r.variables, r.environment, *binder, value_of(index));
    }
    Notifier* watcher = r.watcher();
    if (watcher == nullptr || !core::has_visible(let.binders)) return;
    if (r.continuation.is(Then::Return)) watcher->on_last_block(r.depth);
    if (has_block) watcher->on_block(r.environment.frame, r.span());
}

}  // namespace

void read_variable(Registers& r, const core::Variable& variable) {
    const Place place = find_variable(r.variables, variable.reference, r.environment);
    if (call_loader(r, place, Then::EvalAgain)) return;
    report(r, Action::Read, r.span(), variable.reference.cell, place);
    if (place.value().is_marker()) fail(r, variable.reference, place.value());
    r.give(place.value());
}

void assign_variable(Registers& r, const core::Assignment& assignment, Value value) {
    const core::Reference& reference = assignment.reference;
    const Place place = find_variable(r.variables, reference, r.environment);
    const bool may_define = reference.by_name || (place.cell && place.cell->visibility == Visibility::Hidden);
    if (!may_define && call_loader(r, place, Then::AssignAgain, r.heap.make_list({&value, 1}))) return;
    report(r, Action::Assign, r.span(), reference.cell, place, value);
    if (place.value() != Value::unbound()) {
        r.variables.store(place, value, assignment.permanent);
    } else if (may_define) {
        r.interpreter.define_global(*reference.cell, value, r.span());
    } else {
        fail(r, reference, Value::unbound());
    }
    r.give(Value::unspecified());
}

void define_variable(Registers& r, const core::Definition& definition, Value value) {
    Cell& name = *definition.cell;
    const Frame frame = definition.is_in_frame ? r.environment.frame : Frame();
    if (frame.is_global()) {
        report(r, Action::Define, r.span(), &name, {{}, &name}, value);
        r.interpreter.define_global(name, value, r.span());
        return r.give(Value::unspecified());
    }
    std::optional<Binding> binding = r.variables.frames.find_here(frame, name);
    if (binding) r.variables.store({binding->object}, value);
    if (!binding) binding = r.variables.frames.bind_late(frame, name, value, r.span());
    report(r, Action::Define, r.span(), &name, {binding->object}, value);
    r.give(Value::unspecified());
}

void bind_values(Registers& r, const core::Let& let, Value values) {
    unpack_reversed(values, let.binders.size(), r.arguments);
    bind_all(r, let, [&](std::size_t index) { return r.arguments[index]; });
    r.arguments.clear();
}

void bind_unassigned(Registers& r, const core::Let& let) {
    bind_all(r, let, [](std::size_t /*index*/) { return Value::unassigned(); });
}

void report_definition(Registers& r, const core::Let& let, std::size_t index) {
    const core::Binder* binder = let.binders[index];
    Notifier* watcher = r.watcher();
    if (watcher && binder && binder->cell) {
        watcher->on_step(binder->span.through(let.values[index]->span), r.environment.frame);
    }
}

void initialise_variable(Registers& r, core::Binder* binder, Value value) {
    if (binder == nullptr) return;
    const Place place = find_own_variable(r.variables, *binder, r.environment);
    report(r, Action::Define, binder->span, binder->cell, place, value);
    r.variables.store(place, value, true);
}

}  // namespace triglot::textbook
