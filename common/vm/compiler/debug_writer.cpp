#include "common/vm/compiler/debug_writer.hpp"

#include <algorithm>

namespace triglot::compiler {

using Kind = ScopeEntry::Kind;

DebugWriter::DebugWriter(Compilation& compilation, Assembler& out)
    : compilation_(compilation), out_(out), outer_(std::exchange(compilation.innermost_writer, this)) {
    if (outer_ == nullptr) return;
    out.scope = outer_->out_.scope;
    out.code().written_in = outer_->procedure();
}

Symbol DebugWriter::procedure() const {
    const Code& code = out_.code();
    return code.procedure.kind == core::LambdaKind::Implicit ? code.written_in : code.procedure.name;
}

void DebugWriter::note_step(core::StepKind kind, Span span) {
    if (kind != core::StepKind::None && !compilation_.library) out_.add_step(kind, span);
}

void DebugWriter::note_loop(const core::Expression& lambda) {
    if (!compilation_.library)
        out_.add_step(core::StepKind::None, lambda.span, lambda.as<core::Lambda>()->name);
}

void DebugWriter::note_open(std::span<core::Binder* const> binders, FrameLayout::Role role) {
    if (compilation_.library || compilation_.framed || compilation_.shallow) return;
    using Role = FrameLayout::Role;
    const ProcedureInfo& procedure = out_.code().procedure;
    bool has_frame = role == Role::Definitions && out_.scope != ScopeEntry::none;
    if (role == Role::Call && procedure.kind == core::LambdaKind::Procedure) {
        add({.kind = Kind::CallStarts, .procedure = procedure.name});
        has_frame = true;
    }
    for (const core::Binder* binder : binders) {
        if (binder == nullptr || binder->cell == nullptr) continue;
        Local& local = compilation_.local(binder);
        if (local.is_in_cell() || local.is_loop) continue;
        if (!std::exchange(has_frame, true)) add({.kind = Kind::BlockStarts});
        const Kind kind = local.storage == Storage::Box ? Kind::InBox
                          : local.has_value             ? Kind::InRegister
                                                        : Kind::Unassigned;
        local.first_entry =
            add({.kind = kind, .place = local.place, .owner = &out_.code(), .name = binder->cell});
    }
}

void DebugWriter::note_change(const Local& local, Kind kind) {
    if (local.first_entry == ScopeEntry::none) return;
    ScopeEntry entry = (*compilation_.scope_entries)[local.first_entry];
    entry.kind = kind;
    add(entry);
}

std::int32_t DebugWriter::add(ScopeEntry entry) {
    std::shared_ptr<ScopeEntries>& entries = compilation_.scope_entries;
    if (!entries) entries = std::make_shared<ScopeEntries>();
    entry.older = std::exchange(out_.scope, static_cast<std::int32_t>(entries->size()));
    if (entry.variable == ScopeEntry::none) entry.variable = out_.scope;
    entries->push_back(entry);
    return out_.scope;
}

void DebugWriter::finish(const std::vector<const Local*>& captured, const Local* self) {
    if (!compilation_.scope_entries) return;
    Code& code = out_.code();
    code.scopes = compilation_.scope_entries;
    if (self != nullptr) code.own_variable = self->first_entry;
    std::ranges::transform(captured, std::back_inserter(code.captured_variables), &Local::first_entry);
}

}  // namespace triglot::compiler
