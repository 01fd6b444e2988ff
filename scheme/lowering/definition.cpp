#include "scheme/lowering/definition.hpp"

#include "scheme/lowering/expansion_watcher.hpp"

namespace triglot::scheme {

Definition parse_definition(Expander& expander, const Syntax& form) {
    const Syntax* target = &form[1];
    Forms body = form.from(2);
    if (target->is_combination() && body.empty()) {
        throw syntax_error(form, "the procedure " + describe(expander.heap(), (*target)[0]) + " has no body")
            .with_note("its shape is (define (name parameter ...) body ...)");
    }
    const Syntax* procedure = nullptr;
    while (target->is_combination()) {  // More than once for (define ((adder a) b) ...).
        const Syntax* parameters = expander.arena().drop(*target, 1);
        procedure = expander.list(form.span, {expander.built_in_name(form.span, "lambda"), parameters}, body);
        body = {&procedure, 1};
        target = &(*target)[0];
    }
    if (!target->is_identifier()) {
        throw syntax_error(*target, "define needs a name, not " + describe(expander.heap(), *target));
    }
    if (body.size() > 1) {
        const std::string name(target->symbol().name());
        throw syntax_error(form, "define has too many parts: " + name + " can have only one value")
            .with_note("to define a procedure, write (define (" + name + " parameter ...) body ...)");
    }
    return {target, body.empty() ? expander.arena().atom(form.span, Value::unspecified()) : body[0]};
}

core::Expression* lower_definition(Expander& expander, Span span, Definition definition) {
    const Symbol name = definition.name->symbol();
    if (expander.names.at_top_level()) {
        Cell& cell = expander.names.define_top_level_variable(*definition.name);
        return expander.build.make(
            span, core::Definition{&cell, expander.named_expression(*definition.value, name)});
    }
    core::Binder* binder = expander.names.binder_in_innermost_scope(*definition.name);
    if (!binder) {
        throw Error(ErrorKind::Syntax,
                    "the definition of " + std::string(name.name()) + " stands where an expression should",
                    span)
            .with_note("move it to the body of the procedure, or use let; a ) may be missing before it");
    }
    if (ExpansionWatcher* watcher = expander.names.watcher()) watcher->on_use(*definition.name, binder);
    return expander.build.assignment(span, core::Builder::to(binder),
                                     expander.named_expression(*definition.value, name));
}

}  // namespace triglot::scheme
