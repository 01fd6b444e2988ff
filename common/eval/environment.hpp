// An environment of the textbook engine: how to find a variable in it, and how to extend it.
//
// The program's own variables are in frames, linked as the scope policy says. The variables of library
// procedures, and a macro's temporaries, are hidden: they are on a second chain, which is always lexical.
// So under dynamic scope, the `list` parameter of `map` cannot capture the user's `list`.
#pragma once

#include "common/eval/procedure.hpp"
#include "common/scope/variables.hpp"

namespace triglot::textbook {

struct Environment {
    Frame frame;
    Value hidden;     // The newest hidden variable, which links to the older ones.
    Value procedure;  // The closure whose body is running, if any. It keeps that body from being freed.

    const ProcedureCode* code() const {
        return procedure.is_closure() ? &ProcedureCode::of(procedure) : nullptr;
    }
};

// Where the variable's value is kept. If no frame binds it, that is its cell.
Place find_variable(Variables& variables, const core::Reference& reference, const Environment& environment);
// A variable that the environment has just been extended with.
Place find_own_variable(Variables& variables, core::Binder& binder, const Environment& environment);
Place find_by_name(Variables& variables, Cell& name, Frame frame);

// Adds a variable to the environment's frame, which must be new, or else to its hidden chain.
void add_variable(Heap& heap, Variables& variables, Environment& environment, const core::Binder& binder,
                  Value value);

}  // namespace triglot::textbook
