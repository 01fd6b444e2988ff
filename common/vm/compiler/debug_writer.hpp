// Writes down, for a debugger, which register holds each variable of one lambda: see bytecode/debug_info.hpp.
#pragma once

#include "common/vm/compiler/compilation.hpp"

namespace triglot::compiler {

class DebugWriter {
public:
    // It starts with the variables that are in scope in the lambda around this one.
    DebugWriter(Compilation& compilation, Assembler& out);
    DebugWriter(const DebugWriter&) = delete;
    DebugWriter& operator=(const DebugWriter&) = delete;
    ~DebugWriter() { compilation_.innermost_writer = outer_; }

    void note_step(const core::Expression& expression, bool is_result = false) {
        if (!compilation_.library) note_step(core::step_kind(expression, is_result), expression.text);
    }
    void note_step(core::StepKind kind, Span span);
    void note_loop(const core::Expression& lambda);

    // These hold from the next instruction, until the caller puts Assembler::scope back.
    void note_open(std::span<core::Binder* const> binders, FrameLayout::Role role);
    void note_assigned(const Local& local) { note_change(local, ScopeEntry::Kind::InRegister); }
    void note_replaced(const Local& local) { note_change(local, ScopeEntry::Kind::Replaced); }

    void finish(const std::vector<const Local*>& captured, const Local* self);

private:
    Symbol procedure() const;
    std::int32_t add(ScopeEntry entry);
    void note_change(const Local& local, ScopeEntry::Kind kind);

    Compilation& compilation_;
    Assembler& out_;
    DebugWriter* outer_;
};

}  // namespace triglot::compiler
