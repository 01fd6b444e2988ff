// Definition, assignment and sequence, and the forms that give the library its control state.
#include "scheme/lowering/definition.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

Expression* lower_define(Expander& expander, const Syntax& form) {
    return lower_definition(expander, form.span, parse_definition(expander, form));
}

template <bool Permanent>
Expression* lower_set(Expander& expander, const Syntax& form) {
    const core::Reference target = expander.names.assignable(form[1]);
    Expression* value = expander.names.top_level().dialect().infers_names
                            ? expander.named_expression(form[2], form[1].symbol())
                            : expander.expression(form[2]);
    return expander.build.make(form.span, core::Assignment{target, value, Permanent});
}

Expression* lower_begin(Expander& expander, const Syntax& form) {
    return expander.sequence(form.span, form.from(1));
}

Expression* lower_the_environment(Expander& expander, const Syntax& form) {
    core::Builder& build = expander.build;
    return expander.call_built_in(form.span, "%make-environment",
                                  {build.constant({}, Value::pointer(expander.names.site().top_level)),
                                   build.make(form.span, core::CurrentFrame{})});
}

Expression* lower_fluid(Expander& expander, const Syntax& form) {
    Cell* cell = expander.names.reference(form[1]).cell;
    Expression* value = expander.expression(form[2]);
    return expander.build.make(form.span,
                               core::FluidLet{cell, value, expander.sequence(form.span, form.from(3))});
}

Expression* refuse_out_of_place(Expander& /*expander*/, const Syntax& form) {
    const std::string name(form[0].symbol().name());
    if (name != "else") throw syntax_error(form, name + " has no meaning here");
    throw syntax_error(form, "else belongs only in the last clause of cond, case or guard")
        .with_note("an if needs no else; in a cond, check its spelling and the clause before this one");
}

constexpr SpecialForm basic_form_declarations[] = {
    {"(define name value) or (define (name parameter ...) body ...)", "Binds a name in the current frame.", 1,
     any_number, lower_define, Role::Definition},
    {"(define-integrable (name parameter ...) body ...)", "The same as define.", 1, any_number, lower_define,
     Role::Definition},
    {"(set! name value)", "Changes the nearest binding of the name.", 2, 2, lower_set<false>},
    {"(permanent-set! name value)", "Like set!, but backtracking does not undo it.", 2, 2, lower_set<true>},
    {"(begin expression ...)", "Evaluates each in turn, and gives the last value.", 0, any_number,
     lower_begin, Role::Splice},
    {"(the-environment)", "The current environment, for eval.", 0, 0, lower_the_environment},
    {"(%fluid cell value body ...)", "Gives a control cell a value while the body runs.", 3, any_number,
     lower_fluid},
    {"else", "Marks the clause of cond, case or guard that is taken if no other is.", 0, any_number,
     refuse_out_of_place},
    {"=>", "In a clause of cond or case, passes the tested value to a procedure.", 0, any_number,
     refuse_out_of_place},
    {"...", "In syntax-rules, repeats what comes before it.", 0, any_number, refuse_out_of_place},
    {"_", "In a pattern of syntax-rules, matches anything.", 0, any_number, refuse_out_of_place},
};

}  // namespace

SpecialForms basic_forms() { return basic_form_declarations; }

}  // namespace triglot::scheme
