// Reading and assigning variables, and making closures. route_to is where a scope policy and a
// form become instructions.

#include "common/vm/compiler/function.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot::compiler {

using namespace core;

Function::Route Function::route_to(const Reference& reference) const {
    const Binder* binder = reference.binder;
    if (binder != nullptr && !unit_.is_visible(*binder)) return Route::Local;
    if (binder == nullptr && (unit_.library || reference.cell->visibility == Visibility::Hidden))
        return Route::Cell;

    if (!unit_.framed) {
        if (Unit::is_shallow(unit_.policy)) return Route::Cell;
        if (reference.by_name) return Route::Named;
        return binder != nullptr ? Route::Local : Route::Cell;
    }

    // The answer is what a search of the parent links would find. Often that is known already.
    if (binder != nullptr) {
        const Function* owner = unit_.local(binder).owner;
        const Function* function = this;
        while (function != nullptr && function != owner && function->sees_outer_frames_)
            function = function->parent_;
        if (function == owner && owner != nullptr) return Route::Local;
    }
    const bool in_given_frame = parent_ == nullptr && unit_.inside_frame;
    if (mirrors_ && !in_given_frame) return Route::Cell;
    return binder == nullptr && !reference.by_name && sees_only_globals_ ? Route::Cell : Route::Search;
}

std::optional<Register> Function::register_holding(const Local& local) const {
    if (&local == self_) return 0;
    return local.owner == this ? std::optional(local.place) : std::nullopt;
}

std::int32_t Function::capture(const Local& local) {
    const auto first_slot = out_.code().keeps_frame ? 2 : 1;
    const auto [entry, is_new] =
        slots_.try_emplace(&local, first_slot + static_cast<std::int32_t>(captured_.size()));
    if (is_new) captured_.push_back(&local);
    return entry->second;
}

// A register that holds the variable's value, or its box if it has one.
Register Function::raw_local(Local& local, Span span) {
    if (const std::optional<Register> place = register_holding(local)) return *place;
    const Register place = out_.allocate();
    out_.emit(Opcode::GetCaptured, {.a = capture(local), .d = place}, span);
    return place;
}

void Function::compile(const Variable& variable, Span span, Target target) {
    const Reference& reference = variable.reference;
    const Route route = route_to(reference);
    if (const std::optional<Register> copy = fresh_copy_of(reference)) return deliver(*copy, span, target);
    if (route != Route::Local) {
        if (route == Route::Named) unit_.machine.variables().twin_of(*reference.cell);
        const Opcode opcode = route == Route::Cell    ? Opcode::GetGlobal
                              : route == Route::Named ? Opcode::GetNamed
                                                      : Opcode::Lookup;
        const Register place = destination(target);
        out_.emit(opcode, {.d = place, .k = Value::pointer(reference.cell)}, span).searches =
            route == Route::Search;
        return deliver(place, span, target);
    }

    const Local& local = unit_.local(reference.binder);
    const bool boxed = local.storage != Storage::Register;
    const std::optional<Register> held = register_holding(local);
    if (held && !boxed) return deliver(*held, span, target);
    const Register place = destination(target);
    const Opcode opcode = held ? Opcode::Unbox : boxed ? Opcode::UnboxCaptured : Opcode::GetCaptured;
    out_.emit(opcode, {.a = held ? *held : capture(local), .d = place}, span).name = reference.binder->name;
    deliver(place, span, target);
}

void Function::compile(const Assignment& assignment, Span span, Target target) {
    const Reference& reference = assignment.reference;
    const Route route = route_to(reference);
    Local* local = route == Route::Local ? &unit_.local(reference.binder) : nullptr;
    if (local != nullptr && local->storage == Storage::Register) {
        overwrite(local->place, *assignment.value);
        return deliver_nothing(span, target);
    }

    const Register value = evaluate(*assignment.value);
    Site* site = nullptr;
    if (local != nullptr) {
        site = &out_.emit(Opcode::SetBox, {.a = raw_local(*local, span), .b = value}, span);
    } else {
        if (route == Route::Named) unit_.machine.variables().twin_of(*reference.cell);
        const Opcode opcode = route == Route::Cell    ? Opcode::SetGlobal
                              : route == Route::Named ? Opcode::SetNamed
                                                      : Opcode::Update;
        site = &out_.emit(opcode, {.a = value, .k = Value::pointer(reference.cell)}, span);
    }
    site->by_name = reference.by_name;
    site->searches = route == Route::Search;
    // The library's own state is not the program's to backtrack over.
    site->permanent = assignment.permanent || unit_.library;
    deliver_nothing(span, target);
}

void Function::compile(const Definition& definition, Span span, Target target) {
    const Register value = evaluate(*definition.value);
    out_.emit(Opcode::Define, {.a = value, .k = Value::pointer(definition.cell)}, span).searches =
        unit_.inside_frame;
    deliver_nothing(span, target);
}

// A sibling in a recursive Let may not have been made yet; its slot is then added to `patches`.
void Function::make_closure(const Expression& lambda, Register place, const Local* self,
                            std::vector<Patch>* patches) {
    const Temporaries temporaries(out_);
    const auto inner = std::make_unique<Function>(unit_, this);
    Code& code = inner->compile_lambda(lambda, self);
    out_.code().children.push_back(&code);

    if (code.keeps_frame) code.captures.push_back(evaluate({lambda.span, CurrentFrame{}}));
    for (const Local* local : inner->captured_) {
        if (patches != nullptr && local->owner == this && !local->has_value) {
            patches->push_back({place, static_cast<std::int32_t>(code.captures.size()) + 1, local});
            code.captures.push_back(0);
        } else {
            const std::optional<Register> held = register_holding(*local);
            code.captures.push_back(held ? *held : -capture(*local));
        }
    }
    out_.emit(
        Opcode::MakeClosure,
        {.a = static_cast<std::int32_t>(code.captures.size()), .d = place, .k = Value::pointer(code.entry())},
        lambda.span);
}

}  // namespace triglot::compiler
