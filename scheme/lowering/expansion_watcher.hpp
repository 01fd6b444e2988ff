// Watches the expander, for `inspect`.
//
// The expander goes straight from syntax to the core language, and never builds the expanded program. A
// watcher is told enough to build it: what each use of a macro became, and what each identifier meant.
#pragma once

#include "scheme/lowering/macro.hpp"

namespace triglot::scheme {

class Scope;

class ExpansionWatcher {
public:
    virtual ~ExpansionWatcher() = default;

    // Gives the syntax that the expander is to go on with: `result`, or a copy of it.
    virtual const Syntax* on_expansion(Expander& expander, Macro& macro, const Syntax& use,
                                       const Syntax& result) = 0;

    virtual void on_bind(const Syntax& identifier, Meaning meaning, const Scope& scope) = 0;
    virtual void on_close(const Scope& scope) noexcept = 0;
    // The identifier stands for a variable or a special form, in the scopes that are open.
    virtual void on_use(const Syntax& identifier, Meaning meaning) = 0;
    // A macro defines a top-level variable that only its own expansion can see.
    virtual void on_private_definition(const Syntax& identifier, Cell& cell) = 0;
};

}  // namespace triglot::scheme
