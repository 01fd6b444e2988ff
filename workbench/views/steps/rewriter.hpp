// The substitution model: find the next redex, rewrite it, and do so again until a value is left.
//
// rewriter.cpp finds the redex, going on from the last one so that a step costs the same at any depth.
// rules.cpp rewrites the special forms, and application.cpp rewrites calls.
#pragma once

#include <optional>

#include "scheme/runtime/options.hpp"
#include "workbench/views/steps/engine.hpp"

namespace triglot::workbench::steps {

class Listener {
public:
    virtual ~Listener() = default;

    // The redex is about to be rewritten. A landmark is one of the lines of a textbook's figure: a
    // call of one of the program's procedures, or an operation that had to wait for one.
    virtual void on_redex(const Focus& redex, bool is_landmark) = 0;
    // An internal procedure has been given a name of its own.
    virtual void on_definition(const TermPtr& member) = 0;
};

class Rewriter {
public:
    struct Settings {
        scheme::Options scheme;
        std::uint64_t max_steps;
        std::function<bool(Symbol)> is_global_name;
    };

    Rewriter(Engine& engine, Settings settings);

    // The value of a top-level expression, or a Define of the value. The listener may be null.
    TermPtr evaluate(TermPtr term, Listener* listener);

private:
    using Counts = std::unordered_map<Symbol, std::uint32_t, Symbol::Hash>;

    bool is_normal() const { return settings_.scheme.order == scheme::Order::Normal || is_lazy(); }
    bool is_lazy() const { return settings_.scheme.lazy_define; }

    // Finding the redex.
    TermPtr normalise(TermPtr term, Listener* listener);
    std::optional<std::size_t> unfinished_part(TermPtr& term);
    bool settle(TermPtr& term, std::size_t index);
    TermPtr value_now(const TermPtr& term);
    const TermPtr& global(Symbol name);
    void count_step(const Focus& redex);

    // Rules that change nothing in print, or only tidy up, and so are not steps. Null if none applies.
    TermPtr tidy(const TermPtr& term, Listener* listener);
    TermPtr enter_body(const Term& body, Listener* listener);
    TermPtr new_group(const Names* names);
    void define(const Term& definition);

    // Steps.
    TermPtr rewrite(const Term& redex, Listener* listener);
    TermPtr look_up(const Term& variable);
    TermPtr choose_clause(const Term& cond);
    TermPtr choose_case(const Term& selection);
    TermPtr take_clause(const TermPtr& body, const TermPtr& value);
    TermPtr start_named_let(const Term& let, Listener* listener);
    TermPtr unroll(const Term& loop);
    TermPtr sequence(Parts steps, Span span);

    TermPtr apply(const Term& call);
    TermPtr apply_compound(const Term& lambda, const Term& call);
    TermPtr apply_built_in(const TermPtr& procedure, const Term& call);
    TermPtr spread(const Term& call);
    TermPtr walk_lists(Treatment treatment, const Term& call);
    TermPtr force(Value promise, Span span);

    Engine& engine_;
    Terms& terms_;
    Settings settings_;
    std::unordered_map<Symbol, TermPtr, Symbol::Hash> globals_;
    Counts groups_by_name_;
    std::uint64_t steps_ = 0;
    std::uint64_t calls_ = 0;
    std::size_t call_backs_ = 0;  // How many are under way.
};

// Whether a procedure is the program's own, so that calling it means substituting.
bool is_compound(const TermPtr& procedure);
// The errors that end the rewriting because the model does not apply.
Error assignment_error(const std::string& what, const std::string& why, Span span);
Error no_rule_error(std::string_view name, Span span);

}  // namespace triglot::workbench::steps
