// From Scheme's syntax to terms. The engine has checked the syntax first, so a form that has no rule
// here is no error: it becomes a Refused term, which stops the rewriting only if it is reached.
#pragma once

#include <unordered_set>

#include "scheme/reader/syntax.hpp"
#include "workbench/views/steps/engine.hpp"

namespace triglot::workbench::steps {

class Translator {
public:
    explicit Translator(Engine& engine) : engine_(engine), terms_(engine.terms()) {}

    TermPtr top_level(const scheme::Syntax& form);
    // The keyword that the form starts with, or nothing if it is a call or an atom.
    std::string_view keyword_of(const scheme::Syntax& form) const;
    bool has_seen_global(Symbol name) const { return globals_.contains(name); }

private:
    using Syntax = scheme::Syntax;
    using Forms = scheme::Forms;

    // While it lives, these names are the innermost variables.
    class Scope {
    public:
        Scope(Translator& translator, Names variables);
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() { scopes_.pop_back(); }

        const Names* const names;

    private:
        std::vector<const Names*>& scopes_;
    };

    TermPtr expression(const Syntax& form);
    Parts expressions(Forms forms);
    TermPtr variable(const Syntax& identifier);
    TermPtr local(Symbol name, Span span) const;
    bool is_word(const Syntax& form, std::string_view word) const;
    TermPtr refused(const Syntax& form);

    // These give null for a shape that they do not know.
    TermPtr special_form(std::string_view keyword, const Syntax& form);
    TermPtr body(Forms forms, Span span);
    TermPtr definition(const Syntax& form);
    TermPtr curried(std::span<const Syntax* const> headers, const Syntax& form);
    TermPtr lambda(Forms required, const Syntax* rest, Span span, const std::function<TermPtr()>& make_body);
    TermPtr clauses(Kind kind, const Syntax& form);
    TermPtr let(const Syntax& form);
    TermPtr let_star(const Syntax& form, Forms bindings);
    TermPtr letrec(const Syntax& form);
    TermPtr loop(const Syntax& form);
    TermPtr quasiquotation(const Syntax& form);

    Engine& engine_;
    Terms& terms_;
    std::vector<const Names*> scopes_;
    std::unordered_set<Symbol, Symbol::Hash> globals_;
};

}  // namespace triglot::workbench::steps
