// Where each of the program's top-level procedures was written.
//
// `,scope` reads those definitions again to compile them under another policy. An error inside a macro's
// expansion uses them too, to work out which use of the macro was running.
#pragma once

#include <unordered_map>

#include "common/core/expression.hpp"
#include "common/source/error.hpp"
#include "scheme/lowering/macro_uses.hpp"

namespace triglot::scheme {

struct ProcedureDefinition {
    Span form;
    Span lambda;
    bool fold_case;
};

class ProcedureDefinitions {
public:
    // Does nothing unless the form, lowered to `expression`, defines a procedure.
    void note(const core::Expression& expression, const Syntax& form, bool fold_case);
    const ProcedureDefinition* find(Cell& cell) const;

    // If the error lies in the template of one of the program's macros, adds a note that points at a use.
    void explain_macro(const MacroUses& macro_uses, Error& error) const;

private:
    Note likeliest_use(const MacroUses::OfMacro& uses, const Error& error) const;

    std::unordered_map<Cell*, ProcedureDefinition> procedures_;
};

}  // namespace triglot::scheme
