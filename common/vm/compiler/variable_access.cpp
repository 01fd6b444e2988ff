#include "common/vm/compiler/variable_access.hpp"

#include "common/vm/bytecode/companion_cells.hpp"

namespace triglot::compiler {

using namespace core;

void VariableAccess::note_declared(const Binder& binder) {
    const bool finds_by_name = !compilation_.policy.finds_by_binder() ||
                               (!surroundings_.sees_outer_frames && !surroundings_.sees_only_globals);
    if (compilation_.framed && finds_by_name) newest_binders_[binder.cell] = &binder;
}

// A macro can insert a reference to an outer x under an inner x. Dynamic scope goes by name, and finds the
// inner.
bool VariableAccess::may_be_shadowed(const Binder& binder) const {
    const auto newest = newest_binders_.find(binder.cell);
    return newest != newest_binders_.end() && newest->second != &binder;
}

Route VariableAccess::route_to(const Reference& reference) const {
    // No policy applies to a hidden variable.
    const Binder* binder = reference.binder;
    if (binder != nullptr && !compilation_.is_visible(*binder)) return Route::Local;
    if (binder == nullptr && (compilation_.library || reference.cell->visibility == Visibility::Hidden))
        return Route::Cell;

    if (!compilation_.framed) {
        if (compilation_.shallow) return Route::Cell;
        if (reference.by_name) return Route::Named;
        return binder != nullptr ? Route::Local : Route::Cell;
    }

    // The answer is what a search of the parent links would find. That is the binder in the text, if each
    // lambda on the way out to it extends the frame in which it was made.
    if (binder != nullptr && !may_be_shadowed(*binder)) {
        const VariableAccess* owner = compilation_.local(binder).owner;
        const VariableAccess* lambda = this;
        while (lambda != nullptr && lambda != owner && lambda->surroundings_.sees_outer_frames)
            lambda = lambda->surroundings_.parent;
        if (lambda == owner && owner != nullptr) return Route::Local;
    }
    // The cells mirror the calls under way, and the frame that `eval` was given need not be among them.
    const bool in_given_frame = surroundings_.parent == nullptr && compilation_.inside_frame;
    if (surroundings_.mirrored && !in_given_frame) return Route::Cell;
    return !reference.by_name && surroundings_.sees_only_globals ? Route::Cell : Route::Search;
}

const Local* VariableAccess::local_for(const Reference& reference) const {
    return route_to(reference) == Route::Local ? &compilation_.local(reference.binder) : nullptr;
}

bool VariableAccess::never_changes(const Reference& reference) const {
    const Local* local = local_for(reference);
    return local != nullptr && !local->assigned;
}

std::optional<Register> VariableAccess::register_with_value(const Reference& reference) const {
    switch (route_to(reference)) {
        case Route::Cell: return fresh_copy_in(reference.cell);
        case Route::Named: return fresh_copy_in(reference.cell->named_local);
        case Route::Search: return std::nullopt;
        case Route::Local: break;
    }
    const Local& local = compilation_.local(reference.binder);
    return local.storage == Storage::Register ? register_holding(local) : std::nullopt;
}

std::optional<Register> VariableAccess::register_holding(const Local& local) const {
    if (&local == surroundings_.self) return 0;
    return local.owner == this ? std::optional(local.place) : std::nullopt;
}

// A parameter that has gone to a cell is still in its register, which is quicker to read.
std::optional<Register> VariableAccess::fresh_copy_in(const Cell* cell) const {
    if (!out_.parameters_fresh()) return std::nullopt;
    const std::vector<CopiedParameter>& copies = out_.code().copied_parameters;
    const auto copy =
        std::find_if(copies.rbegin(), copies.rend(), [&](CopiedParameter each) { return each.cell == cell; });
    return copy == copies.rend() ? std::nullopt : std::optional(copy->place);
}

void VariableAccess::emit_read(const Reference& reference, Register result, Span span) {
    const Route route = route_to(reference);
    if (route != Route::Local) {
        const Opcode opcode = route == Route::Cell    ? Opcode::GetGlobal
                              : route == Route::Named ? Opcode::GetNamed
                                                      : Opcode::Lookup;
        out_.emit(opcode, {.d = result, .k = cell_operand(reference, route)}, span).searches =
            route == Route::Search;
        return;
    }
    // A Binding is read just as a box is.
    const Local& local = compilation_.local(reference.binder);
    const Capture source = source_of(local);
    const Opcode opcode = source.from == Capture::From::OwnRegister ? Opcode::Unbox
                          : local.storage == Storage::Register      ? Opcode::GetCaptured
                                                                    : Opcode::UnboxCaptured;
    Site& site = out_.emit(opcode, {.a = source.index, .d = result}, span);
    site.name = reference.binder->name;
    if (local.storage == Storage::Binding) site.bound_name = reference.cell;
}

void VariableAccess::emit_assignment(const Assignment& assignment, Register value, Span span) {
    const Reference& reference = assignment.reference;
    const Route route = route_to(reference);
    Site* site = nullptr;
    if (route == Route::Local) {
        const Local& local = compilation_.local(reference.binder);
        const Capture source = source_of(local);
        Register box = source.index;
        if (source.from == Capture::From::OwnSlot) {
            box = out_.new_register();
            out_.emit(Opcode::GetCaptured, {.a = source.index, .d = box}, span);
        }
        site = &out_.emit(Opcode::SetBox, {.a = box, .b = value}, span);
        if (local.storage == Storage::Binding) site->bound_name = reference.cell;
    } else {
        const Opcode opcode = route == Route::Cell    ? Opcode::SetGlobal
                              : route == Route::Named ? Opcode::SetNamed
                                                      : Opcode::Update;
        site = &out_.emit(opcode, {.a = value, .k = cell_operand(reference, route)}, span);
    }
    site->by_name = reference.by_name;
    site->searches = route == Route::Search;
    // The library's own state is not for `amb` to undo.
    site->permanent = assignment.permanent || compilation_.library;
}

// GetNamed and SetNamed do not check that the name has its second cell.
Value VariableAccess::cell_operand(const Reference& reference, Route route) const {
    if (route == Route::Named) ensure_named_local(compilation_.interpreter.variables(), *reference.cell);
    return Value::pointer(reference.cell);
}

Capture VariableAccess::source_of(const Local& local) {
    if (const std::optional<Register> place = register_holding(local))
        return {Capture::From::OwnRegister, *place};
    return {Capture::From::OwnSlot, capture(local)};
}

std::int32_t VariableAccess::capture(const Local& local) {
    const std::int32_t next_slot =
        out_.code().first_captured_slot() + static_cast<std::int32_t>(captured_.size());
    const auto [entry, is_new] = slots_.try_emplace(&local, next_slot);
    if (is_new) captured_.push_back(&local);
    return entry->second;
}

}  // namespace triglot::compiler
