// Spells out a term, within an allowance that also bounds the recursion.
//
// Substitution never captures a name, but its result could seem to in print. Putting the global square
// for g in (lambda (square) (g square)) would print as (lambda (square) (square square)). So the printer
// renames such a binder: (lambda (square_1) (square square_1)).
#pragma once

#include <map>
#include <set>
#include <string>

#include "scheme/tooling/steps/engine_bridge.hpp"

namespace triglot::scheme::steps {

class Printer {
public:
    using Path = std::set<const Term*>;

    // It lies on each side of a Marked term. No UTF-8 text holds this byte.
    static constexpr char redex_mark = '\xFF';

    // The terms on the path are always printed. Each part beside it gets `allowance` terms.
    Printer(EngineBridge& bridge, int allowance, Path path = {})
        : bridge_(bridge), allowance_(allowance), path_(std::move(path)) {}

    std::string print(const Term& term);

private:
    using Words = std::vector<std::string>;

    std::string show(const Term& term);
    Words show_all(std::span<const TermPtr> terms);
    std::string form(const Term& term);
    std::string keyword_form(std::string_view keyword, const Words& rest);
    std::string body(const Term& term);
    std::string call(const Term& term);
    std::string clauses(const Term& term);
    std::string definition(const Term& term);
    std::string procedure(const Term& lambda, const std::string& name);
    std::string let(const Term& term);
    std::string named_let(const Term& term);
    std::string letrec(const Term& term);
    std::string loop(const Term& term);
    std::string bindings(const Names* names, const Words& values);

    std::string datum(const Term& term);
    std::string compound_datum(Value value);
    std::string element(Value value) { return show(*bridge_.term_of(value)); }
    std::string delayed(Value promise);
    std::string written(Value value);

    std::string spelling(const Names* binder, std::size_t index) const;
    // Notes a use of a name that is bound outside the innermost `levels` binders.
    std::string mention(std::string_view name, std::size_t levels = SIZE_MAX);

    EngineBridge& bridge_;
    int allowance_;
    Path path_;
    int left_ = 0;
    bool is_beside_path_ = false;
    std::vector<const Names*> scopes_;
    std::map<const Symbol*, int> suffixes_;
    std::set<const Symbol*> clashes_;
};

// False if the data holds a procedure or a promise, which a quotation cannot.
bool is_quotable(Value value);

}  // namespace triglot::scheme::steps
