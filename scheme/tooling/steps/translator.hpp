// From Scheme's syntax to terms. The expander has checked the syntax first, so a form that has no rule
// here is no error: it becomes a Refused term, which stops the rewriting only if it is reached.
#pragma once

#include <unordered_set>

#include "scheme/reader/syntax.hpp"
#include "scheme/tooling/steps/engine_bridge.hpp"

namespace triglot::scheme::steps {

class Translator {
public:
    explicit Translator(EngineBridge& bridge) : bridge_(bridge), terms_(bridge.terms()) {}

    TermPtr top_level(const Syntax& form);
    // The built-in keyword that the form starts with. Empty for any other form.
    std::string_view keyword_of(const Syntax& form) const;
    bool has_seen_global(std::string_view name) const { return globals_.contains(name); }

private:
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

    std::optional<Meaning> meaning_of_head(const Syntax& form) const;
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

    EngineBridge& bridge_;
    Terms& terms_;
    std::vector<const Names*> scopes_;
    std::unordered_set<std::string_view> globals_;
};

}  // namespace triglot::scheme::steps
