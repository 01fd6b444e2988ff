// Reads and assigns variables from inside one lambda, and keeps the list of those that its closure captures.
//
// route_to is where a scope policy becomes instructions. In (lambda (x) (lambda () x)), the inner x is a
// slot of the closure under lexical scope, and under dynamic scope it is whatever x's cell then holds.
#pragma once

#include <optional>

#include "common/vm/compiler/compilation.hpp"

namespace triglot::compiler {

enum class Route : std::uint8_t {
    Local,   // The binder that the text points at: in a register, or captured.
    Cell,    // The name's cell: a global, or the newest dynamic binding.
    Named,   // The name's named_local if this activation owns it, and otherwise its cell.
    Search,  // Found by following parent links, when the code runs.
};

// What is known, when compiling a lambda, about the variables outside it.
struct Surroundings {
    const VariableAccess* parent = nullptr;  // That of the lambda around it.
    const Local* self = nullptr;             // A variable that is sure to hold this very closure.
    bool sees_outer_frames = true;           // Its frame extends the one in which the lambda is evaluated.
    bool sees_only_globals = true;           // Beyond the binders around it that it can see.
    bool mirrored = false;                   // The cells lead to its frames' bindings: see FrameLayout.
};

class VariableAccess {
public:
    VariableAccess(Compilation& compilation, Assembler& out, const Surroundings& surroundings)
        : compilation_(compilation), out_(out), surroundings_(surroundings) {}

    const Surroundings& surroundings() const { return surroundings_; }
    void note_declared(const core::Binder& binder);
    Route route_to(const core::Reference& reference) const;
    // The variable, if the route to it is Route::Local.
    const Local* local_for(const core::Reference& reference) const;
    // Whether it is local and is never assigned, so that any copy of it stays right.
    bool never_changes(const core::Reference& reference) const;

    // The register that holds the variable's value at this point, if one does.
    std::optional<Register> register_with_value(const core::Reference& reference) const;
    // The register that holds its value, its box or its Binding, unless it belongs to an outer lambda.
    std::optional<Register> register_holding(const Local& local) const;

    // For a variable that has no register_with_value.
    void emit_read(const core::Reference& reference, Register result, Span span);
    // For a variable whose storage is not a register.
    void emit_assignment(const core::Assignment& assignment, Register value, Span span);

    // Where a closure that this lambda makes can get the variable from.
    Capture source_of(const Local& local);
    const std::vector<const Local*>& captured() const { return captured_; }  // In the order of their slots.

private:
    bool may_be_shadowed(const core::Binder& binder) const;
    std::optional<Register> fresh_copy_in(const Cell* cell) const;
    std::int32_t capture(const Local& local);
    Value cell_operand(const core::Reference& reference, Route route) const;

    Compilation& compilation_;
    Assembler& out_;
    Surroundings surroundings_;
    std::vector<const Local*> captured_;
    std::unordered_map<const Local*, std::int32_t> slots_;
    std::unordered_map<const Cell*, const core::Binder*> newest_binders_;  // Kept for may_be_shadowed.
};

}  // namespace triglot::compiler
