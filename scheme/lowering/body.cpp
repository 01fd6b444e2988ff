// Bodies and top-level forms, where definitions may stand.
//
// A definition holds in the whole of its body, even before the place where it is written:
//
//     (define (f n)
//       (define (even? n) (or (= n 0) (odd? (- n 1))))
//       (define (odd? n) (and (> n 0) (even? (- n 1))))
//       (even? n))
//
// The first use of odd? must not be taken for the built-in. And a macro may expand to a definition, so
// the names cannot simply be read off. Hence two passes. The first expands each form just far enough to
// see whether it defines something, and binds that name. The second lowers the forms, with all the new
// names in scope. A body then becomes one Let, like letrec*.
#include "scheme/lowering/definition.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {
namespace {

struct Item {
    const Syntax* form;                   // For a definition, the expression that gives its value.
    const Syntax* name = nullptr;         // What it defines.
    core::Binder* binder = nullptr;       // If it is the first definition of that name in a body.
    core::Expression* lowered = nullptr;  // The value of a declaration.
    Span span = {};
};

class BodyScanner {
public:
    // There is no scope at top level.
    BodyScanner(Expander& expander, Scope* scope) : expander_(expander), scope_(scope) {}

    void scan(const Syntax& written) {
        const auto [form, special] = expander_.expand_head(written);
        const Role role = special ? special->role : Role::Expression;
        if (role == Role::Splice) {
            const Nested nested(expander_.interpreter().nesting(), form->span);
            for (const Syntax* part : form->from(1)) scan(*part);
        } else if (role == Role::Declaration) {
            items.push_back({.form = form, .lowered = special->lower(expander_, *form)});
        } else if (role == Role::Definition) {
            const Definition definition = parse_definition(expander_, *form);
            items.push_back(
                {definition.value, definition.name, declare(*definition.name), nullptr, form->span});
        } else {
            if (scope_) hoist_from(*form, role);
            items.push_back({form});
        }
    }

    std::vector<Item> items;
    std::vector<core::Binder*> hoisted;  // The names that are defined inside a branch.

private:
    core::Binder* declare(const Syntax& name) {
        if (!scope_) {
            expander_.names.define_top_level_variable(name);
            return nullptr;
        }
        // A body shares one frame with the parameters, so defining a name again assigns it.
        return expander_.names.binder_in_innermost_scope(name) ? nullptr : scope_->bind(name);
    }

    // CS61A and MIT Scheme let a branch define a name in the frame of the body around it.
    void hoist_from(const Syntax& form, Role role) {
        if (role == Role::Expression || role == Role::Declaration || belongs_to_module(role)) return;
        const Nested nested(expander_.interpreter().nesting(), form.span);
        if (role == Role::Definition) {
            if (form.size() < 2) return;
            if (core::Binder* binder = declare(*parse_definition(expander_, form).name))
                hoisted.push_back(binder);
            return;
        }
        for (std::size_t index = 1; index < form.size(); ++index) {
            const bool is_clause = role == Role::Clauses || (role == Role::Cases && index > 1);
            Forms branches = is_clause ? form[index].items : form.from(index).first(1);
            if (is_clause && role == Role::Cases && !branches.empty()) branches = branches.subspan(1);
            for (const Syntax* branch : branches) hoist_from(*branch, role_of(*branch));
        }
    }

    Role role_of(const Syntax& form) {
        expander_.count_work(form.span);
        if (!form.is_combination() || !form[0].is_identifier()) return Role::Expression;
        const Meaning meaning = expander_.names.resolve(form[0]);
        const auto* special = std::get_if<const SpecialForm*>(&meaning);
        return special ? (*special)->role : Role::Expression;
    }

    Expander& expander_;
    Scope* scope_;
};

core::Expression* lower(Expander& expander, const Item& item) {
    if (item.lowered) return item.lowered;
    if (!item.name) return expander.expression(*item.form);
    if (item.binder) return expander.named_expression(*item.form, item.name->symbol());
    return lower_definition(expander, item.span, {item.name, item.form});
}

}  // namespace

core::Expression* Expander::top_level_form(const Syntax& form, bool names_definitions) {
    BodyScanner scanner(*this, nullptr);
    scanner.scan(form);
    std::vector<core::Expression*> steps;
    for (const Item& item : scanner.items) steps.push_back(lower(*this, item));
    if (!steps.empty()) {
        const Item& last = scanner.items.back();
        if (last.name && names_definitions) steps.push_back(build.constant({}, last.name->datum));
        if (last.lowered && !names_definitions) steps.back() = build.no_value();
    }
    return build.sequence(form.span, steps);
}

core::Expression* Expander::body(Span span, Forms forms, Scope& scope) {
    const core::LetKind kind = scope.makes_frame ? core::LetKind::Definitions : core::LetKind::Recursive;
    BodyScanner scanner(*this, &scope);
    for (const Syntax* form : forms) scanner.scan(*form);
    const std::vector<Item>& items = scanner.items;

    std::vector<core::Binder*> binders = scanner.hoisted;
    std::vector<core::Expression*> values;
    while (values.size() < binders.size()) values.push_back(build.constant({}, Value::unassigned()));

    // An expression between two definitions must run in its turn, so it is a value with no binder.
    std::size_t after_definitions = items.size();
    while (after_definitions > 0 && !items[after_definitions - 1].binder) --after_definitions;
    std::vector<core::Expression*> steps;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (index < after_definitions) binders.push_back(items[index].binder);
        (index < after_definitions ? values : steps).push_back(lower(*this, items[index]));
    }
    if (!items.empty() && items.back().name) steps.push_back(build.constant({}, items.back().name->datum));
    core::Expression* result = build.sequence(span, steps);
    return binders.empty() ? result : build.let(span, kind, binders, values, result);
}

}  // namespace triglot::scheme
