// Brings one lambda's variables into scope, and takes them out again.
//
// Every variable's first value arrives in a register. Opening its scope moves the value to the variable's
// storage: into a box, onto the binding stack, or into a new frame. Closing the scope undoes that. In tail
// position it is left for the return to undo, so that the body can still make a tail call.
#pragma once

#include "common/vm/compiler/debug_writer.hpp"
#include "common/vm/compiler/variable_access.hpp"

namespace triglot::compiler {

// The parameters of a lambda, or the variables of a Let.
struct Scope {
    std::span<core::Binder* const> binders;
    bool in_tail_position;
    FrameLayout* layout = nullptr;  // Once it is open, if it has an OpenFrame.
};

class ScopeBuilder {
public:
    ScopeBuilder(Compilation& compilation, Assembler& out, VariableAccess& variables, DebugWriter& debug)
        : compilation_(compilation), out_(out), variables_(variables), debug_(debug) {}

    // Says which register a variable starts in. It must come before its scope is opened.
    void declare(const core::Binder& binder, Register place);
    void open(Scope& scope, FrameLayout::Role role, Span span);
    void close(const Scope& scope, Span span);
    // Gives a variable of an open scope its first value, unless its storage is a register.
    void initialise(const core::Binder& binder, Register value, Span span);
    // Lets parameters that live in cells be read from their registers: see CopiedParameter.
    void note_copies(std::span<core::Binder* const> parameters);

    // The definitions at the start of a body join the frame of that body's call or Let. Without such a
    // frame, as at top level, they need their own. So role_of must be told of each body in turn.
    void begin_body(const core::Expression& body, const Scope& scope);
    FrameLayout::Role role_of(const core::Let& let) const;

private:
    Cell& cell_for(const core::Binder& binder) const;

    Compilation& compilation_;
    Assembler& out_;
    VariableAccess& variables_;
    DebugWriter& debug_;
    const core::Let* frame_body_ = nullptr;  // The Let that is the whole body of the newest frame.
};

}  // namespace triglot::compiler
