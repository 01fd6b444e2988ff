// What the expander needs from the layer above it, scheme/runtime.
//
// Most of expansion only turns one tree into another. Three things reach further: a name may be a
// built-in that has not been read yet, a macro may be a procedure that has to run, and `import` or
// `include` brings in other code. Each has a small interface here.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/core/builder.hpp"
#include "scheme/dialects/dialect.hpp"
#include "scheme/lowering/macro.hpp"
#include "scheme/lowering/macro_uses.hpp"

namespace triglot::scheme {

// The names that Scheme, or one of its dialects, defines itself.
class BuiltInNames {
public:
    virtual ~BuiltInNames() = default;

    virtual const Dialect& dialect() const = 0;
    virtual Namespace& top_level() = 0;
    virtual std::vector<std::string> names() const = 0;  // Those that programs can see.
    virtual std::optional<Meaning> keyword(Symbol name) = 0;
    // These, or those of a dialect that this one extends, or null if the name is not built in.
    virtual const BuiltInNames* owner_of(std::string_view name) const = 0;
    // What the name means in a dialect's own definitions, if it leaves that to the dialect that it extends.
    virtual std::optional<Meaning> inherited(Symbol name) = 0;

    // Gives a new cell the built-in of its name, if there is one. A procedure that is written in Scheme
    // is only promised: the cell is pending until the program first uses it.
    virtual void supply(Cell& cell) = 0;
    virtual bool is_pending(Cell& cell) const = 0;

    // The original built-in, whatever the program has done to its name: as code, and as a value.
    virtual core::Expression* expression(core::Builder& build, std::string_view name) = 0;
    virtual Value procedure(std::string_view name) = 0;
};

// Runs code in the middle of expanding, for procedural macros and the bodies of libraries. The code is
// isolated: it sees none of the program's handlers, and no continuation crosses into or out of it.
// Both methods may collect.
class IsolatedRunner {
public:
    virtual ~IsolatedRunner() = default;

    virtual Value evaluate_isolated(Expander& expander, core::Expression* expression) = 0;
    virtual Value apply_isolated(Value procedure, Value argument_list, Span span) = 0;
};

// Brings in code from libraries and other files.
class Importer {
public:
    virtual ~Importer() = default;

    // Runs the library's body at once, so this may collect. So may `import`, which may define a library.
    virtual void define_library(Expander& expander, const Syntax& form) = 0;
    virtual void import(Namespace& top_level, const Syntax& import_set) = 0;
    // For (#%require rackunit), in a file that is not a Racket module.
    virtual void import_collection(Namespace& top_level, const Syntax& specification) = 0;
    virtual bool has_library(const Syntax& name) = 0;
    // The forms in a file. `name` is a string, and is a part of the include form at `span`.
    virtual std::vector<const Syntax*> include(const Syntax& name, Span span, bool fold_case,
                                               SyntaxArena& arena) = 0;
};

class ExpansionWatcher;
class MacroCall;

// One for each interpreter. It lasts from one top-level form to the next, as an Expander does not.
struct ExpansionContext {
    Interpreter& interpreter;
    BuiltInNames& built_ins;  // Those of the usual dialect.
    IsolatedRunner& runner;
    Importer& importer;

    MacroUses macro_uses = {};
    MacroCall* macro_call = nullptr;      // The procedural macro that is running, if any.
    ExpansionWatcher* watcher = nullptr;  // Set only by `inspect`.
    std::vector<std::shared_ptr<FormStorage>> kept_forms = {};

    // A top-level macro points into the form that defined it, so that form is kept for good.
    void keep(const std::shared_ptr<FormStorage>& form);
};

}  // namespace triglot::scheme
