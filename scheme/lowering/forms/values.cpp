// The forms that give names to multiple values. %spread-values checks how many values there are, and gives
// an object with a slot for each name. So (let-values (((q r) (floor/ 7 2))) body) is
//
//     (let ((all (%spread-values 'let-values 2 #f (floor/ 7 2))))
//       (let ((q (%slot all 0)) (r (%slot all 1)))
//         body))
#include <algorithm>

#include "scheme/data/types.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Binder;
using core::Expression;
using core::LetKind;

// Written as the parameters of a lambda are: (a b), (a . rest) or rest.
struct Formals {
    explicit Formals(const Syntax& written) {
        if (written.is_list()) names.assign(written.items.begin(), written.items.end());
        required = names.size();
        if (const Syntax* rest = written.is_list() ? written.tail : &written) names.push_back(rest);
    }

    bool has_rest() const { return names.size() > required; }

    std::vector<const Syntax*> names;
    std::size_t required = 0;
};

Forms bindings_of(const Syntax& form) {
    const auto is_binding = [](const Syntax* binding) {
        return binding->is_proper_list() && binding->size() == 2;
    };
    if (form[1].is_proper_list() && std::ranges::all_of(form[1].items, is_binding)) return form[1].items;
    const std::string keyword(form[0].symbol().name());
    throw syntax_error(form, keyword + " is not well formed")
        .with_note("its shape is (" + keyword + " (((name ...) expression) ...) body ...)");
}

// The binders and the values of one Let.
struct Bindings {
    std::vector<Binder*> binders;
    std::vector<Expression*> values;

    Expression* around(core::Builder& build, Span span, Expression* body) const {
        return binders.empty() ? body : build.let(span, LetKind::Parallel, binders, values, body);
    }
};

// For bindings whose expressions are all evaluated before any of their names is bound.
class ValuesLet {
public:
    ValuesLet(Expander& expander, const Syntax& form, Forms bindings)
        : expander_(expander), bindings_(bindings) {
        core::Builder& build = expander.build;
        for (const Syntax* binding : bindings) {
            const Formals formals((*binding)[0]);
            results_.binders.push_back(build.hidden_binder());
            results_.values.push_back(expander.call_built_in(
                form.span, "%spread-values",
                {build.constant({}, form[0].datum), build.constant({}, from_size(formals.required)),
                 build.constant({}, Value::boolean(formals.has_rest())),
                 expander.expression((*binding)[1])}));
        }
    }

    void bind_names(Scope& scope) {
        for (std::size_t index = 0; index < bindings_.size(); ++index) {
            const Formals formals((*bindings_[index])[0]);
            for (std::size_t slot = 0; slot < formals.names.size(); ++slot) {
                names_.binders.push_back(scope.bind(*formals.names[slot]));
                names_.values.push_back(expander_.call_built_in(
                    {}, "%slot",
                    {expander_.use(results_.binders[index]), expander_.build.constant({}, from_size(slot))}));
            }
        }
    }

    Expression* around(Span span, Expression* body) const {
        return results_.around(expander_.build, {}, names_.around(expander_.build, span, body));
    }

private:
    Expander& expander_;
    Forms bindings_;
    Bindings results_;
    Bindings names_;
};

Expression* lower_let_values(Expander& expander, const Syntax& form) {
    ValuesLet let(expander, form, bindings_of(form));
    Scope scope(expander.names);
    let.bind_names(scope);
    return let.around(form.span, expander.body(form.span, form.from(2), scope));
}

Expression* lower_let_star_values(Expander& expander, const Syntax& form) {
    const Forms bindings = bindings_of(form);
    Scopes scopes;
    std::vector<ValuesLet> lets;
    for (std::size_t index = 0; index < bindings.size(); ++index) {
        lets.emplace_back(expander, form, bindings.subspan(index, 1));
        lets.back().bind_names(scopes.emplace_back(expander.names));
    }
    Expression* result = expander.body(form.span, form.from(2), scopes.emplace_back(expander.names));
    for (auto let = lets.rbegin(); let != lets.rend(); ++let) result = let->around(form.span, result);
    return result;
}

const Syntax* rewrite_define_values(Expander& expander, const Syntax& form) {
    const auto built_in = [&](std::string_view name) { return expander.built_in_name(form.span, name); };
    const auto constant = [&](Value value) { return expander.arena().atom(form.span, value); };
    const auto list = [&](std::initializer_list<const Syntax*> items) {
        return expander.list(form.span, items);
    };
    const Formals formals(form[1]);
    const Syntax* define = built_in("define");
    const Syntax* slot = built_in("%slot");
    const Syntax* all = built_in("all");
    const Syntax* spread =
        list({built_in("%spread-values"), list({built_in("quote"), &form[0]}),
              constant(from_size(formals.required)), constant(Value::boolean(formals.has_rest())), &form[2]});
    std::vector<const Syntax*> definitions{list({define, all, spread})};
    for (std::size_t index = 0; index < formals.names.size(); ++index) {
        const Syntax& name = *formals.names[index];
        if (!name.is_identifier())
            throw syntax_error(name, "define-values needs a name, not " + describe(expander.heap(), name));
        definitions.push_back(list({define, &name, list({slot, all, constant(from_size(index))})}));
    }
    return expander.list(form.span, {built_in("begin")}, definitions);
}

constexpr SpecialForm values_form_declarations[] = {
    {"(let-values (((name ...) expression) ...) body ...)",
     "Like let, for expressions that give several values.", 2, any_number, lower_let_values},
    {"(let*-values (((name ...) expression) ...) body ...)",
     "Like let-values, but each expression sees the names before it.", 2, any_number, lower_let_star_values},
    rewritten("(define-values (name ...) expression)",
              "Defines each name as one of the values of the expression.", 2, 2, rewrite_define_values),
};

}  // namespace

SpecialForms values_forms() { return values_form_declarations; }

}  // namespace triglot::scheme
