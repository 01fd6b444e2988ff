// The forms that define macros.
#include "scheme/data/printer.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/definition.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/lowering/procedural_macro.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

// The procedure is made now, so it sees the top level but no local variable.
Macro* procedural_macro(Expander& expander, const Syntax& source, Symbol name, Protocol protocol, Site site) {
    Expander separate(expander.context(), *site.top_level, expander.storage());
    const Value procedure =
        expander.context().runner.evaluate_isolated(separate, separate.named_expression(source, name));
    if (!procedure.is_procedure())
        throw syntax_error(
            source, "a macro's transformer must be a procedure, not " + to_text(procedure, Style::Write, 60));
    return expander.storage()->adopt(make_procedural_macro(expander.heap(), procedure, protocol, site));
}

Meaning transformer(Expander& expander, const Syntax& name, const Syntax& written, Site site) {
    const auto [form, special] = expander.expand_head(written);
    if (special && special->name() == "syntax-rules")
        return expander.storage()->adopt(make_syntax_rules(expander, *form, site));
    if (special && special->name() == "er-macro-transformer") {
        return procedural_macro(expander, (*form)[1], name.is_identifier() ? name.symbol() : Symbol(),
                                Protocol::ExplicitRenaming, site);
    }
    if (form->is_identifier() && is_keyword(expander.names.resolve(*form)))
        return expander.names.resolve(*form);
    throw syntax_error(written,
                       "a macro is made with syntax-rules, or with er-, sc- or rsc-macro-transformer");
}

void define_keyword(Expander& expander, const Syntax& name, Meaning meaning) {
    expander.names.define_keyword(name, meaning);
    if (expander.names.at_top_level()) expander.context().keep(expander.storage());
}

Expression* lower_define_syntax(Expander& expander, const Syntax& form) {
    define_keyword(expander, form[1], transformer(expander, form[1], form[2], expander.names.site()));
    return expander.build.constant(form.span, form[1].datum);
}

Expression* lower_define_macro(Expander& expander, const Syntax& form) {
    const auto [name, procedure] = parse_definition(expander, form);
    define_keyword(
        expander, *name,
        procedural_macro(expander, *procedure, name->symbol(), Protocol::Operands, expander.names.site()));
    return expander.build.constant(form.span, name->datum);
}

template <bool Recursive>
Expression* lower_let_syntax(Expander& expander, const Syntax& form) {
    const auto is_binding = [](const Syntax* binding) {
        return binding->is_proper_list() && binding->size() == 2;
    };
    if (!form[1].is_proper_list() || !std::all_of(form[1].items.begin(), form[1].items.end(), is_binding)) {
        throw syntax_error(form[1], "local macros are bound by a list of (keyword transformer)");
    }
    const Site outside = expander.names.site();
    Scope keywords(expander.names);
    for (const Syntax* binding : form[1].items) {
        const Syntax& name = (*binding)[0];
        define_keyword(
            expander, name,
            transformer(expander, name, (*binding)[1], Recursive ? expander.names.site() : outside));
    }
    Scope definitions(expander.names);
    return expander.body(form.span, form.from(2), definitions);
}

Expression* refuse_transformer(Expander& /*expander*/, const Syntax& form) {
    throw syntax_error(form, std::string(form[0].symbol().name()) +
                                 " belongs only in define-syntax, let-syntax or letrec-syntax");
}

Expression* lower_syntax_error(Expander& expander, const Syntax& form) {
    std::string message = to_text(to_datum(expander.heap(), form[1]), Style::Display);
    for (const Syntax* irritant : form.from(2)) message += " " + describe(expander.heap(), *irritant);
    throw syntax_error(form, message);
}

constexpr SpecialForm macro_form_declarations[] = {
    {"(define-syntax keyword transformer)", "Defines a macro.", 2, 2, lower_define_syntax, Role::Declaration},
    {"(define-macro (keyword parameter ...) body ...)",
     "Defines a macro as a procedure from its unevaluated operands to code.", 2, any_number,
     lower_define_macro, Role::Declaration},
    {"(let-syntax ((keyword transformer) ...) body ...)", "Binds macros for the body.", 2, any_number,
     lower_let_syntax<false>},
    {"(letrec-syntax ((keyword transformer) ...) body ...)", "Binds macros that can use each other.", 2,
     any_number, lower_let_syntax<true>},
    {"(syntax-rules (literal ...) (pattern template) ...)",
     "A hygienic transformer that uses the first rule that matches.", 1, any_number, refuse_transformer},
    {"(er-macro-transformer procedure)", "A transformer that calls (procedure form rename compare).", 1, 1,
     refuse_transformer},
    {"(syntax-error message form ...)", "Reports an error as soon as it is expanded.", 1, any_number,
     lower_syntax_error},
};

}  // namespace

SpecialForms macro_forms() { return macro_form_declarations; }

}  // namespace triglot::scheme
