// Lambda and its kin, and the forms that delay an expression by wrapping it in one.
#include "scheme/data/racket_atoms.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Binder;
using core::Expression;
using core::LambdaKind;

struct Parameters {
    std::vector<Binder*> binders;
    std::uint32_t optional_count = 0;
    bool has_rest = false;

    std::size_t fixed_count() const { return binders.size() - (has_rest ? 1 : 0); }
};

Parameters bind_parameters(Scope& scope, const Syntax& formals) {
    Parameters parameters;
    const Syntax* rest = formals.is_list() ? formals.tail : &formals;
    bool optional = false;
    for (std::size_t index = 0; formals.is_list() && index < formals.size(); ++index) {
        const Syntax& formal = formals[index];
        if (formal.is_named("#!optional")) {
            optional = true;
        } else if (formal.is_named("#!rest") && index + 2 == formals.size() && !rest) {
            rest = &formals[++index];
        } else if (formal.starts_with("variadic") && formal.size() == 2 && index + 1 == formals.size() &&
                   !rest) {
            rest = &formal[1];  // CS61A's spelling.
        } else {
            parameters.binders.push_back(scope.bind(formal));
            parameters.optional_count += optional ? 1 : 0;
        }
    }
    if (rest) parameters.binders.push_back(scope.bind(*rest));
    parameters.has_rest = rest != nullptr;
    return parameters;
}

Expression* make_lambda(Expander& expander, Span span, core::Lambda lambda, const Parameters& parameters) {
    lambda.parameters = expander.build.copy<Binder>(parameters.binders);
    lambda.optional_count = parameters.optional_count;
    lambda.has_rest = parameters.has_rest;
    return expander.build.make(span, lambda);
}

// The caller has filled in the name, kind and policy of `lambda`. This adds its parameters and body.
Expression* procedure(Expander& expander, const Syntax& form, const Syntax& formals, core::Lambda lambda) {
    Scope scope(expander.names);
    scope.makes_frame = lambda.kind == LambdaKind::Procedure;
    const Parameters parameters = bind_parameters(scope, formals);
    lambda.body = expander.body(form.span, form.from(2), scope);
    return make_lambda(expander, form.span, lambda, parameters);
}

bool has_default_or_keyword(const Syntax& formals) {
    return std::ranges::any_of(formals.items, [](const Syntax* formal) {
        return formal->is_list() || is_racket_keyword(formal->datum);
    });
}

Expression* lower_lambda(Expander& expander, const Syntax& form) {
    if (expander.names.top_level().dialect().has_defaults && has_default_or_keyword(form[1])) {
        const Syntax* keyword = expander.dialect_name(form.span, "%lambda-with-defaults");
        return expander.expression(*expander.list(form.span, {keyword}, form.from(1)));
    }
    return procedure(expander, form, form[1], {});
}

Expression* lower_implicit_lambda(Expander& expander, const Syntax& form) {
    return procedure(expander, form, form[1], {.kind = LambdaKind::Implicit});
}

Expression* lower_mu(Expander& expander, const Syntax& form) {
    return procedure(expander, form, form[1], {.policy = &dynamic_scope});
}

Expression* lower_named_lambda(Expander& expander, const Syntax& form) {
    if (!form[1].is_combination() || !form[1][0].is_identifier()) {
        throw syntax_error(form[1],
                           "named-lambda needs a name and its parameters, as in (named-lambda (f x) x)");
    }
    return procedure(expander, form, *expander.arena().drop(form[1], 1), {.name = form[1][0].symbol()});
}

// A case-lambda is one procedure with an optional parameter for each place that any clause names.
// It finds its clause by seeing which of them were given.
class CaseLambda {
public:
    CaseLambda(Expander& expander, const Syntax& form)
        : expander_(expander), build_(expander.build), form_(form) {
        for (const Syntax* clause : form.from(1)) {
            if (!clause->is_proper_list() || clause->size() < 2) {
                throw syntax_error(*clause,
                                   "a clause of case-lambda has the shape ((parameter ...) body ...)");
            }
            while (places_.binders.size() < (*clause)[0].size())
                places_.binders.push_back(build_.hidden_binder());
        }
        places_.optional_count = static_cast<std::uint32_t>(places_.binders.size());
        places_.binders.push_back(build_.hidden_binder());
        places_.has_rest = true;
    }

    Expression* lower() {
        std::vector<std::pair<Expression*, Expression*>> clauses;
        for (const Syntax* clause : form_.from(1)) clauses.push_back(lower_clause(*clause));
        Expression* result = expander_.call_built_in(form_.span, "%no-clause", {arguments_from(0)});
        for (auto clause = clauses.rbegin(); clause != clauses.rend(); ++clause) {
            result = build_.conditional({}, clause->first, clause->second, result);
        }
        return make_lambda(expander_, form_.span, {.body = result}, places_);
    }

private:
    std::pair<Expression*, Expression*> lower_clause(const Syntax& clause) {
        Scope scope(expander_.names);
        const Parameters parameters = bind_parameters(scope, clause[0]);
        const std::size_t count = parameters.fixed_count();
        std::vector<Expression*> values;
        for (std::size_t index = 0; index < count; ++index)
            values.push_back(expander_.use(places_.binders[index]));
        if (parameters.has_rest) values.push_back(arguments_from(count));

        Expression* test = parameters.has_rest ? truth(true) : is_missing(count);
        const std::size_t required = count - parameters.optional_count;
        if (required > 0) test = build_.conditional({}, is_missing(required - 1), truth(false), test);
        Expression* body = expander_.body(clause.span, clause.from(1), scope);
        if (values.empty()) return {test, body};
        Expression* binding =
            build_.let(clause.span, core::LetKind::Parallel, parameters.binders, values, body);
        binding->text = {};  // A debugger should stop only once the parameters are bound.
        return {test, binding};
    }

    Expression* truth(bool value) { return build_.constant({}, Value::boolean(value)); }

    Expression* is_missing(std::size_t index) {
        const Value nothing = index == places_.optional_count ? Value::empty_list() : Value::absent();
        return expander_.call_built_in({}, "eq?",
                                       {expander_.use(places_.binders[index]), build_.constant({}, nothing)});
    }

    Expression* arguments_from(std::size_t first) {
        std::vector<Expression*> parts;
        for (Binder* place : std::span(places_.binders).subspan(first)) parts.push_back(expander_.use(place));
        return parts.size() == 1 ? parts[0] : expander_.call_built_in({}, "%given-arguments", parts);
    }

    Expander& expander_;
    core::Builder& build_;
    const Syntax& form_;
    Parameters places_;
};

Expression* lower_case_lambda(Expander& expander, const Syntax& form) {
    return CaseLambda(expander, form).lower();
}

Expression* promise(Expander& expander, std::string_view maker, const Syntax& delayed) {
    Scope scope(expander.names);
    const Syntax* body = &delayed;
    Expression* thunk = expander.build.lambda(
        delayed.span, {}, {}, expander.body(delayed.span, {&body, 1}, scope), LambdaKind::Implicit);
    return expander.call_built_in({}, maker, {thunk});
}

Expression* lower_delay(Expander& expander, const Syntax& form) {
    return promise(expander, "%delay", form[1]);
}

Expression* lower_delay_force(Expander& expander, const Syntax& form) {
    return promise(expander, "%delay-force", form[1]);
}

Expression* lower_cons_stream(Expander& expander, const Syntax& form) {
    Expression* first = expander.expression(form[1]);
    return expander.call_built_in(form.span, "cons", {first, promise(expander, "%delay", form[2])});
}

constexpr SpecialForm procedure_form_declarations[] = {
    {"(lambda (parameter ...) body ...)", "A procedure. A name after a dot takes the remaining arguments.", 2,
     any_number, lower_lambda},
    {"(λ (parameter ...) body ...)", "The same as lambda.", 2, any_number, lower_lambda},
    {"(named-lambda (name parameter ...) body ...)", "A procedure that prints with a name.", 2, any_number,
     lower_named_lambda},
    {"(mu (parameter ...) body ...)", "A procedure with dynamic scope: its frame extends its caller's.", 2,
     any_number, lower_mu},
    {"(case-lambda ((parameter ...) body ...) ...)",
     "A procedure that runs the first clause that fits its arguments.", 0, any_number, lower_case_lambda},
    {"(%lambda (parameter ...) body ...)", "A procedure that a macro makes, which the views pass over.", 2,
     any_number, lower_implicit_lambda},
    {"(delay expression)", "A promise to evaluate the expression when it is first forced.", 1, 1,
     lower_delay},
    {"(delay-force expression)", "Like (delay (force expression)), but a chain of them takes no space.", 1, 1,
     lower_delay_force},
    {"(cons-stream first rest)", "A stream: a pair of first and a promise of rest.", 2, 2, lower_cons_stream},
    {"(stream-cons first rest)", "The same as cons-stream.", 2, 2, lower_cons_stream},
};

}  // namespace

SpecialForms procedure_forms() { return procedure_form_declarations; }

}  // namespace triglot::scheme
