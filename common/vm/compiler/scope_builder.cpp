#include "common/vm/compiler/scope_builder.hpp"

#include "common/vm/bytecode/companion_cells.hpp"

namespace triglot::compiler {

using namespace core;

void ScopeBuilder::declare(const Binder& binder, Register place) {
    Local& local = compilation_.local(&binder);
    local.owner = &variables_;
    local.place = place;
    if (!compilation_.is_visible(binder)) return;
    out_.code().local_names.push_back(binder.cell);
    variables_.note_declared(binder);
}

void ScopeBuilder::open(Scope& scope, FrameLayout::Role role, Span span) {
    FrameLayout layout{role, scope.in_tail_position, variables_.surroundings().mirrored};
    for (const Binder* binder : scope.binders) {
        if (binder == nullptr) continue;
        const Local& local = compilation_.local(binder);
        if (local.storage == Storage::Box) {
            out_.emit(Opcode::MakeBox, {.a = local.place, .d = local.place}, span);
        } else if (local.is_in_cell()) {
            out_.emit(scope.in_tail_position ? Opcode::Bind : Opcode::Push,
                      {.a = local.place, .k = Value::pointer(&cell_for(*binder))}, span);
        } else if (local.storage == Storage::Binding) {
            layout.variables.push_back({local.place, binder->cell, binder->span});
            if (layout.mirrored) ensure_indirection(compilation_.interpreter.variables(), *binder->cell);
        }
    }
    debug_.note_open(scope.binders, role);
    if (!compilation_.framed || (layout.variables.empty() && !layout.asks_policy())) return;

    const Register first = layout.variables.empty() ? 1 : layout.variables.front().place;
    const Register end = layout.variables.empty() ? 1 : layout.variables.back().place + 1;
    scope.layout = out_.code().layouts.emplace_back(std::make_unique<FrameLayout>(std::move(layout))).get();
    out_.emit(Opcode::OpenFrame, {.a = first - 1, .b = end - first, .k = Value::pointer(scope.layout)}, span);
}

void ScopeBuilder::close(const Scope& scope, Span span) {
    if (scope.in_tail_position) return;
    if (scope.layout != nullptr) out_.emit(Opcode::CloseFrame, {.k = Value::pointer(scope.layout)}, span);
    for (auto binder = scope.binders.rbegin(); binder != scope.binders.rend(); ++binder) {
        if (*binder != nullptr && compilation_.local(*binder).is_in_cell()) {
            out_.emit(Opcode::Pop, {.k = Value::pointer(&cell_for(**binder))}, span);
        }
    }
}

void ScopeBuilder::initialise(const Binder& binder, Register value, Span span) {
    const Local& local = compilation_.local(&binder);
    Site& site = local.is_in_cell() ? out_.emit(Opcode::SetGlobal,
                                                {.a = value, .k = Value::pointer(&cell_for(binder))}, span)
                                    : out_.emit(Opcode::SetBox, {.a = local.place, .b = value}, span);
    site.permanent = true;  // It is not an assignment, so `amb` has nothing to undo.
}

void ScopeBuilder::note_copies(std::span<Binder* const> parameters) {
    for (const Binder* parameter : parameters) {
        const Local& local = compilation_.local(parameter);
        if (local.is_in_cell()) out_.code().copied_parameters.push_back({local.place, &cell_for(*parameter)});
    }
    out_.note_parameters_fresh();
}

void ScopeBuilder::begin_body(const Expression& body, const Scope& scope) {
    const bool has_frame = scope.layout != nullptr && (scope.layout->role == FrameLayout::Role::Call ||
                                                       !scope.layout->variables.empty());
    frame_body_ = has_frame ? body.as<Let>() : nullptr;
}

FrameLayout::Role ScopeBuilder::role_of(const Let& let) const {
    const bool joins = let.kind == LetKind::Definitions && frame_body_ == &let;
    return joins ? FrameLayout::Role::Definitions : FrameLayout::Role::Block;
}

Cell& ScopeBuilder::cell_for(const Binder& binder) const {
    if (compilation_.local(&binder).storage != Storage::NamedLocal) return *binder.cell;
    return ensure_named_local(compilation_.interpreter.variables(), *binder.cell);
}

}  // namespace triglot::compiler
