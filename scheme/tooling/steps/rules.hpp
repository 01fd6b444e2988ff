// How each kind of term is rewritten, once the parts that it waits for are values: (if #t a b) becomes a.
//
// A null listener means that the steps are not being shown, as in a loaded file.
#pragma once

#include <functional>
#include <unordered_map>

#include "common/language/substitution.hpp"
#include "scheme/tooling/steps/call_rules.hpp"
#include "scheme/tooling/steps/globals.hpp"

namespace triglot::scheme::steps {

class Rules {
public:
    // For each name, how many internal definitions have had it. The second `iter` is printed as iter_2.
    using NameCounts = std::unordered_map<std::string_view, std::uint32_t>;

    Rules(EngineBridge& bridge, Globals& globals, bool is_normal_order,
          std::function<bool(std::string_view)> is_global_name)
        : bridge_(bridge),
          terms_(bridge.terms()),
          globals_(globals),
          call_rules_(bridge, is_normal_order),
          is_global_name_(std::move(is_global_name)) {}

    TermPtr rewrite(const Term& redex, RewritingListener* listener);
    // Rules that change nothing in print, or only tidy up, and so are not steps. Null if none applies.
    TermPtr tidy(const TermPtr& term, RewritingListener* listener);
    void define(const Term& definition);

    NameCounts internal_names;

private:
    TermPtr enter_body(const Term& body, RewritingListener* listener);
    TermPtr new_group(const Names* names);
    std::uint32_t count_of(std::string_view name) const;
    bool is_taken(std::string_view spelling) const;
    void announce(const TermPtr& member, RewritingListener* listener);
    TermPtr look_up(const Term& variable, bool is_shown);
    TermPtr choose_clause(const Term& cond);
    TermPtr choose_case(const Term& selection);
    TermPtr take_clause(const TermPtr& body, const TermPtr& value);
    TermPtr start_named_let(const Term& let, RewritingListener* listener);
    TermPtr unroll(const Term& loop);

    EngineBridge& bridge_;
    Terms& terms_;
    Globals& globals_;
    CallRules call_rules_;
    std::function<bool(std::string_view)> is_global_name_;
};

}  // namespace triglot::scheme::steps
