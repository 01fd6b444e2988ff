// The keywords of Racket that cannot be written as macros. The rest are in dialects/racket.
#include "scheme/dialects/unsupported.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

// In their proper place, the top-level loop hands these to runtime/require.hpp, and they are never lowered.
Expression* refuse_out_of_place(Expander& /*expander*/, const Syntax& form) {
    throw syntax_error(form,
                       std::string(form[0].symbol().name()) + " belongs only at the top level of a file");
}

// The procedure has the place of the whole form, since Racket prints a promise with that place.
Expression* promise(Expander& expander, const Syntax& form, std::string_view maker) {
    Scope scope(expander.names);
    Expression* body = expander.body(form.span, form.from(1), scope);
    return expander.call_built_in(
        {}, maker, {expander.build.lambda(form.span, {}, {}, body, core::LambdaKind::Implicit)});
}

Expression* lower_delay(Expander& expander, const Syntax& form) { return promise(expander, form, "%delay"); }

Expression* lower_lazy(Expander& expander, const Syntax& form) {
    return promise(expander, form, "%delay-force");
}

Expression* refuse_unsupported(Expander& /*expander*/, const Syntax& form) {
    const std::string name(form[0].symbol().name());
    throw refusal(name, unsupported_name(name).value_or("form of that name"), form[0].span);
}

constexpr SpecialForm declaration(std::string_view usage, std::string_view help, std::size_t fewest,
                                  Role role) {
    return {usage, help, fewest, any_number, refuse_out_of_place, role};
}

constexpr SpecialForm racket_form_declarations[] = {
    declaration(
        "(require module ...)",
        "Runs each file once, and brings in the names that it provides. only-in, except-in, prefix-in and "
        "rename-in choose among them.",
        0, Role::Require),
    declaration("(#%require module ...)", "The same as require.", 0, Role::Require),
    declaration("(%import module ...)", "The second half of require, once its files have run.", 0,
                Role::Import),
    declaration(
        "(provide name ...)",
        "Offers names to the files that require this one. It also takes (all-defined-out), all-from-out, "
        "except-out, prefix-out, rename-out and struct-out.",
        0, Role::Provide),
    declaration("(#%provide name ...)", "The same as provide.", 0, Role::Provide),
    declaration("(module name language form ...)", "A module inside this one, which (require 'name) runs.", 2,
                Role::Submodule),
    declaration("(module* name #f form ...)", "Like module+.", 2, Role::Submodule),
    declaration("(module+ name form ...)",
                "Forms that see this module's names. Those of main run after the program, and others are "
                "passed over.",
                1, Role::Submodule),
    {"(delay body ...)", "A promise to evaluate the body when it is first forced.", 1, any_number,
     lower_delay},
    {"(lazy body ...)", "Like delay, but if the body gives a promise, that is forced too.", 1, any_number,
     lower_lazy},
};

}  // namespace

SpecialForms racket_forms() { return racket_form_declarations; }

const SpecialForm unsupported_form = {"(unsupported form ...)", "", 0, any_number, refuse_unsupported};

}  // namespace triglot::scheme
