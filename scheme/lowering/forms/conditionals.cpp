// The conditionals. A long one is lowered in a loop, so its clauses do not count as nesting.
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Binder;
using core::Expression;

// Conditionals, each the alternative of the one before.
class Chain {
public:
    // `text` is that of the whole form. A clause is no expression, so it has none: see
    // core::Expression::text.
    Chain(core::Builder& build, Span text) : build_(build), text_(text) {}

    void add(Span span, Expression* test, Expression* consequent) {
        *end_ = build_.conditional(span, test, consequent, nullptr);
        (*end_)->text = std::exchange(text_, {});
        end_ = &std::get<core::Conditional>((*end_)->form).alternative;
    }
    // The rest of the chain can use the value.
    Binder* keep(Expression* value) {
        Binder* binder = build_.hidden_binder();
        *end_ = build_.let({}, core::LetKind::Parallel, {binder}, {value}, nullptr);
        (*end_)->text = std::exchange(text_, {});
        end_ = &std::get<core::Let>((*end_)->form).body;
        return binder;
    }
    Expression* finish(Expression* last) {
        *end_ = last;
        return first_;
    }

private:
    core::Builder& build_;
    Span text_;
    Expression* first_ = nullptr;
    Expression** end_ = &first_;
};

// In Racket a branch is a body, and what it defines is its own. Otherwise that belongs to the body around it.
enum class Branches : std::uint8_t { Sequences, Bodies };

Expression* branch(Expander& expander, Span span, Forms forms, Branches kind) {
    if (kind == Branches::Sequences) return expander.sequence(span, forms);
    Scope scope(expander.names);
    return expander.body(span, forms, scope);
}

Expression* lower_if(Expander& expander, const Syntax& form) {
    const std::vector<Expression*> parts = expander.expressions(form.from(1));
    return expander.build.conditional(form.span, parts[0], parts[1],
                                      parts.size() == 3 ? parts[2] : expander.build.no_value());
}

template <bool Wanted, Branches Kind = Branches::Sequences>
Expression* lower_when(Expander& expander, const Syntax& form) {
    Expression* test = expander.expression(form[1]);
    Expression* body = branch(expander, form.span, form.from(2), Kind);
    Expression* nothing = expander.build.no_value();
    return expander.build.conditional(form.span, test, Wanted ? body : nothing, Wanted ? nothing : body);
}

Expression* lower_and(Expander& expander, const Syntax& form) {
    core::Builder& build = expander.build;
    const std::vector<Expression*> tests = expander.expressions(form.from(1));
    if (tests.empty()) return build.constant(form.span, Value::boolean(true));
    Expression* result = tests.back();
    for (auto test = tests.rbegin() + 1; test != tests.rend(); ++test) {
        result = build.conditional(form.span, *test, result, build.constant({}, Value::boolean(false)));
    }
    return result;
}

Expression* any_of(core::Builder& build, Span span, std::span<Expression* const> tests) {
    if (tests.empty()) return build.constant(span, Value::boolean(false));
    Chain chain(build, span);
    for (Expression* test : tests.first(tests.size() - 1)) chain.add(span, test, nullptr);
    return chain.finish(tests.back());
}

Expression* lower_or(Expander& expander, const Syntax& form) {
    return any_of(expander.build, form.span, expander.expressions(form.from(1)));
}

// Checks the clause's shape and place, and says whether it is the else clause.
bool is_else(Expander& expander, const Syntax& form, std::size_t index) {
    const Syntax& clause = form[index];
    const std::string keyword(form[0].symbol().name());
    if (!clause.is_proper_list() || clause.items.empty()) {
        throw syntax_error(
            clause, "a clause of " + keyword + " must be a list, not " + describe(expander.heap(), clause))
            .with_note("each clause has its own parentheses, as in (cond ((< x 0) 'minus) (else 'plus))");
    }
    if (!expander.names.is(clause[0], "else")) return false;
    if (index + 1 < form.size()) {
        throw syntax_error(clause, "else must be the last clause of " + keyword)
            .with_note("this follows it", form[index + 1].span);
    }
    return true;
}

bool has_arrow(Expander& expander, const Syntax& clause) {
    if (clause.size() < 2 || !expander.names.is(clause[1], "=>")) return false;
    if (clause.size() != 3) throw syntax_error(clause, "=> must be followed by exactly one procedure");
    return true;
}

Expression* pass_to_receiver(Expander& expander, const Syntax& clause, Binder* value) {
    return expander.build.call(clause.span, expander.expression(clause[2]), {expander.use(value)});
}

template <Branches Kind>
Expression* lower_cond(Expander& expander, const Syntax& form) {
    Chain chain(expander.build, form.span);
    for (std::size_t index = 1; index < form.size(); ++index) {
        const Syntax& clause = form[index];
        if (is_else(expander, form, index)) {
            return chain.finish(clause.size() == 1
                                    ? expander.build.constant(clause.span, Value::boolean(true))
                                    : branch(expander, clause.span, clause.from(1), Kind));
        }
        Expression* test = expander.expression(clause[0]);
        if (has_arrow(expander, clause)) {
            Binder* value = chain.keep(test);
            chain.add(clause.span, expander.use(value), pass_to_receiver(expander, clause, value));
        } else {
            chain.add(clause.span, test,
                      clause.size() == 1 ? nullptr : branch(expander, clause.span, clause.from(1), Kind));
        }
    }
    return chain.finish(expander.build.no_value());
}

Expression* is_among(Expander& expander, Binder* key, const Syntax& choices, std::string_view equivalence) {
    if (!choices.is_proper_list()) {
        throw syntax_error(choices,
                           "a clause of case starts with a list of choices, as in ((a e i o u) 'vowel)");
    }
    std::vector<Expression*> tests;
    for (const Syntax* choice : choices.items) {
        const Value datum = to_datum(expander.heap(), *choice);
        const bool is_unique = choice->is_identifier() || (!datum.is_in_heap() && !datum.is_float());
        tests.push_back(expander.call_built_in({}, is_unique ? "eq?" : equivalence,
                                               {expander.use(key), expander.build.constant({}, datum)}));
    }
    return any_of(expander.build, {}, tests);
}

template <Branches Kind>
Expression* lower_case(Expander& expander, const Syntax& form) {
    Chain chain(expander.build, form.span);
    Binder* key = chain.keep(expander.expression(form[1]));
    for (std::size_t index = 2; index < form.size(); ++index) {
        const Syntax& clause = form[index];
        const bool is_last = is_else(expander, form, index);
        Expression* result = has_arrow(expander, clause)
                                 ? pass_to_receiver(expander, clause, key)
                                 : branch(expander, clause.span, clause.from(1), Kind);
        if (is_last) return chain.finish(result);
        chain.add(clause.span,
                  is_among(expander, key, clause[0], Kind == Branches::Bodies ? "equal?" : "eqv?"), result);
    }
    return chain.finish(expander.build.no_value());
}

constexpr SpecialForm conditional_form_declarations[] = {
    {"(if test consequent [alternative])", "The consequent, unless the test is #f.", 2, 3, lower_if,
     Role::Branches},
    {"(when test body ...)", "Evaluates the body unless the test is #f.", 1, any_number, lower_when<true>,
     Role::Branches},
    {"(unless test body ...)", "Evaluates the body if the test is #f.", 1, any_number, lower_when<false>,
     Role::Branches},
    {"(and test ...)", "#f as soon as a test is, or else the last value.", 0, any_number, lower_and,
     Role::Branches},
    {"(or test ...)", "The first value that is not #f.", 0, any_number, lower_or, Role::Branches},
    {"(cond (test body ...) ... [(else body ...)])",
     "Evaluates the body of the first clause whose test is not #f.", 0, any_number,
     lower_cond<Branches::Sequences>, Role::Clauses},
    {"(case key ((datum ...) body ...) ... [(else body ...)])",
     "Evaluates the body of the first clause that lists the key.", 1, any_number,
     lower_case<Branches::Sequences>, Role::Cases},
};

constexpr SpecialForm racket_conditional_declarations[] = {
    {"(when test body ...)", "Evaluates the body, which may define names, unless the test is #f.", 1,
     any_number, lower_when<true, Branches::Bodies>},
    {"(unless test body ...)", "Evaluates the body, which may define names, if the test is #f.", 1,
     any_number, lower_when<false, Branches::Bodies>},
    {"(cond [test body ...] ... [else body ...])",
     "Evaluates the body of the first clause whose test is not #f.", 0, any_number,
     lower_cond<Branches::Bodies>},
    {"(case key [(datum ...) body ...] ... [else body ...])",
     "Evaluates the body of the first clause with a datum that is equal? to the key.", 1, any_number,
     lower_case<Branches::Bodies>},
};

}  // namespace

SpecialForms conditional_forms() { return conditional_form_declarations; }
SpecialForms racket_conditional_forms() { return racket_conditional_declarations; }

}  // namespace triglot::scheme
