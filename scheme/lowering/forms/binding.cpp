// Let and its kin, and the loops.
#include <algorithm>

#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Binder;
using core::Expression;
using core::LetKind;

// Checks a list of (name value), or for `do` of (name value step).
Forms bindings_of(Expander& expander, const Syntax& form, const Syntax& list, std::size_t longest = 2) {
    const std::string keyword(form[0].symbol().name());
    const std::string shape = "its shape is (" + keyword +
                              (longest == 2 ? " ((name value) ...) body ...)"
                                            : " ((name first next) ...) (test result ...) body ...)");
    if (!list.is_proper_list())
        throw syntax_error(list, keyword + " needs a list of bindings").with_note(shape);
    for (const Syntax* binding : list.items) {
        if (binding->is_proper_list() && binding->size() >= 2 && binding->size() <= longest &&
            (*binding)[0].is_identifier())
            continue;
        Error error = syntax_error(*binding, "a binding of " + keyword + " needs a name and a value, not " +
                                                 describe(expander.heap(), *binding));
        if (binding->is_identifier())
            error.notes.push_back({"even one binding needs two pairs of parentheses, as in ((x 1))"});
        throw std::move(error).with_note(shape);
    }
    return list.items;
}

Forms body_of(const Syntax& form, std::size_t first) {
    if (form.size() <= first) {
        throw syntax_error(form, std::string(form[0].symbol().name()) + " has no body")
            .with_note("the body comes after the list of bindings; check where that list is closed");
    }
    return form.from(first);
}

std::vector<Expression*> values_of(Expander& expander, Forms bindings) {
    std::vector<Expression*> values;
    for (const Syntax* binding : bindings)
        values.push_back(expander.named_expression((*binding)[1], (*binding)[0].symbol()));
    return values;
}

std::vector<Binder*> bind_all(Scope& scope, Forms bindings) {
    std::vector<Binder*> binders;
    for (const Syntax* binding : bindings) binders.push_back(scope.bind((*binding)[0]));
    return binders;
}

Expression* own_body(Expander& expander, Span span, Forms body) {
    Scope scope(expander.names);
    return expander.body(span, body, scope);
}

Expression* loop(Expander& expander, Span span, Binder* name, Expression* procedure,
                 const std::vector<Expression*>& values) {
    Expression* start = expander.build.call(span, expander.use(name), values);
    return expander.build.let(span, LetKind::Recursive, {name}, {procedure}, start);
}

Expression* named_let(Expander& expander, const Syntax& form) {
    core::Builder& build = expander.build;
    const Forms body = body_of(form, 3);
    const Forms bindings = bindings_of(expander, form, form[2]);

    // The first values are found outside the loop, so that not even a callee can see its name.
    std::vector<Expression*> arguments = values_of(expander, bindings);
    std::vector<Binder*> temporaries;
    std::vector<Expression*> values;
    for (Expression*& argument : arguments) {
        if (argument->as<core::Constant>()) continue;
        temporaries.push_back(build.hidden_binder(form[0].symbol()));  // Named, so normal order delays it.
        values.push_back(std::exchange(argument, expander.use(temporaries.back())));
    }

    Scope outer(expander.names);
    Binder* name = outer.bind(form[1]);
    Scope inner(expander.names);
    inner.makes_frame = true;
    const std::vector<Binder*> parameters = bind_all(inner, bindings);
    Expression* procedure =
        build.lambda(form.span, name->name, parameters, expander.body(form.span, body, inner));
    Expression* result = loop(expander, form.span, name, procedure, arguments);
    return values.empty() ? result : build.let({}, LetKind::Parallel, temporaries, values, result);
}

Expression* lower_let(Expander& expander, const Syntax& form) {
    if (form[1].is_identifier()) return named_let(expander, form);
    const Forms bindings = bindings_of(expander, form, form[1]);
    const Forms body = body_of(form, 2);
    if (bindings.empty()) return own_body(expander, form.span, body);
    const std::vector<Expression*> values = values_of(expander, bindings);
    Scope scope(expander.names);
    const std::vector<Binder*> binders = bind_all(scope, bindings);
    return expander.build.let(form.span, LetKind::Parallel, binders, values,
                              expander.body(form.span, body, scope));
}

Expression* lower_let_star(Expander& expander, const Syntax& form) {
    const Forms bindings = bindings_of(expander, form, form[1]);
    const Forms body = body_of(form, 2);
    if (bindings.empty()) return own_body(expander, form.span, body);
    Scopes scopes;
    std::vector<Binder*> binders;
    std::vector<Expression*> values;
    for (const Syntax* binding : bindings) {
        values.push_back(expander.named_expression((*binding)[1], (*binding)[0].symbol()));
        binders.push_back(scopes.emplace_back(expander.names).bind((*binding)[0]));
    }
    Expression* result = expander.body(form.span, body, scopes.back());
    for (std::size_t index = bindings.size(); index-- > 0;) {
        result = expander.build.let(form.span, LetKind::Parallel, {binders[index]}, {values[index]}, result);
    }
    return result;
}

// Finds each value in turn, and then gives all the names their values:
//
//     (let ((t1 e1)) (set! a t1) (let ((t2 e2)) (set! b t2) (set! a t1)))
//
// So a continuation that returns into e2 again sets a again too. A name is also set as soon as its value is
// known, for the sake of programs that write letrec and mean letrec*.
Expression* assign_together(Expander& expander, std::span<Binder* const> names,
                            std::span<Expression* const> values) {
    core::Builder& build = expander.build;
    const auto assign = [&](Binder* name, Binder* value) {
        return build.make({}, core::Assignment{core::Builder::to(name), expander.use(value), true});
    };
    std::vector<Binder*> kept;
    std::vector<Expression*> assignments;
    for (Binder* name : names) assignments.push_back(assign(name, kept.emplace_back(build.hidden_binder())));
    Expression* rest = build.sequence({}, assignments);
    for (std::size_t index = names.size(); index-- > 0;) {
        // The value is that of a Recursive let, so that normal order treats it as any other of a letrec.
        Binder* found = build.hidden_binder();
        rest = build.let({}, LetKind::Parallel, {kept[index]}, {expander.use(found)}, rest);
        rest = build.let({}, LetKind::Recursive, {found}, {values[index]},
                         build.sequence({}, {assign(names[index], found), rest}));
    }
    return rest;
}

// Whether no continuation can be taken inside it: it calls nothing but the likes of + and car.
bool returns_once(Interpreter& interpreter, const Expression& expression) {
    const auto* call = expression.as<core::Call>();
    if (!call)
        return expression.as<core::Lambda>() || expression.as<core::Constant>() ||
               expression.as<core::Variable>();
    const auto* name = call->procedure->as<core::Variable>();
    if (!name || name->reference.binder) return false;
    const Value procedure = interpreter.global_value(*name->reference.cell);
    return procedure.is(Type::Primitive) && primitive_of(procedure).intrinsic != Intrinsic::None &&
           std::ranges::all_of(call->operands, [&](const Expression* operand) {
               return returns_once(interpreter, *operand);
           });
}

// letrec differs from letrec* only if a continuation returns twice into one of its values. So the usual
// letrec needs no change, and nor do most of its names.
void make_simultaneous(Expander& expander, std::vector<Binder*>& binders, std::vector<Expression*>& values) {
    const auto is_simple = [&](std::size_t index) {
        return returns_once(expander.interpreter(), *values[index]);
    };
    std::size_t begin = 0;
    std::size_t end = values.size();
    while (end > 0 && is_simple(end - 1)) --end;
    while (begin < end && is_simple(begin) && !expander.names.is_assigned(binders[begin])) ++begin;
    if (end - begin < 2) return;

    Expression* together = assign_together(expander, std::span(binders).subspan(begin, end - begin),
                                           std::span(values).subspan(begin, end - begin));
    for (std::size_t index = begin; index < end; ++index)
        values[index] = expander.build.constant({}, Value::unassigned());
    binders.insert(binders.begin() + static_cast<std::ptrdiff_t>(end), nullptr);
    values.insert(values.begin() + static_cast<std::ptrdiff_t>(end), together);
}

template <bool InOrder>
Expression* lower_letrec(Expander& expander, const Syntax& form) {
    const Forms bindings = bindings_of(expander, form, form[1]);
    const Forms body = body_of(form, 2);
    Scope scope(expander.names);
    std::vector<Binder*> binders = bind_all(scope, bindings);
    std::vector<Expression*> values = values_of(expander, bindings);
    Expression* result = own_body(expander, form.span, body);
    if (!InOrder) make_simultaneous(expander, binders, values);
    return expander.build.let(form.span, LetKind::Recursive, binders, values, result);
}

Expression* lower_do(Expander& expander, const Syntax& form) {
    core::Builder& build = expander.build;
    const Forms bindings = bindings_of(expander, form, form[1], 3);
    const Syntax& ending = form[2];
    if (!ending.is_proper_list() || ending.items.empty()) {
        throw syntax_error(ending, "do needs a clause that says when to stop, as in ((= i 10) result)");
    }
    const std::vector<Expression*> values = values_of(expander, bindings);
    Binder* name = build.hidden_binder();
    Scope scope(expander.names);
    const std::vector<Binder*> variables = bind_all(scope, bindings);

    Expression* test = expander.expression(ending[0]);
    Expression* result = expander.sequence(ending.span, ending.from(1));
    Expression* commands = own_body(expander, form.span, form.from(3));
    std::vector<Expression*> steps;
    for (const Syntax* binding : bindings)
        steps.push_back(expander.expression((*binding)[binding->size() == 3 ? 2 : 0]));
    Expression* again =
        build.sequence(form.span, {commands, build.call(form.span, expander.use(name), steps)});
    Expression* round = build.conditional(ending.span, test, result, again);
    return loop(expander, form.span, name,
                build.lambda(form.span, {}, variables, round, core::LambdaKind::Implicit), values);
}

constexpr SpecialForm binding_form_declarations[] = {
    {"(let ((name value) ...) body ...)",
     "Binds the names in a new frame. With a name before the bindings, it is a loop.", 1, any_number,
     lower_let},
    {"(let* ((name value) ...) body ...)", "Like let, but each value sees the names before it.", 1,
     any_number, lower_let_star},
    {"(letrec ((name value) ...) body ...)", "Like let, but the values see all the names.", 1, any_number,
     lower_letrec<false>},
    {"(letrec* ((name value) ...) body ...)", "Like letrec, giving the names their values in order.", 1,
     any_number, lower_letrec<true>},
    {"(do ((name first next) ...) (test result ...) body ...)",
     "Repeats the body, stepping the names, until the test is true.", 2, any_number, lower_do},
};

}  // namespace

SpecialForms binding_forms() { return binding_form_declarations; }

}  // namespace triglot::scheme
