// Variables by computed name. `make "x` and `:x` need none of this: they are lowered directly.

#include "logo/primitives/variables.hpp"

#include "logo/data/printer.hpp"
#include "logo/lowering/parser.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/debugging.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

Value visible_value(Call& call, Symbol name) {
    return call.interpreter().lookup(workspace_of(call).variable(name));
}

void assign(Call& call, Symbol name, Value value) {
    PrimitiveContext& context = context_of(call);
    call.interpreter().assign(context.workspace().variable(name), value);
    report_assignment(context, name, value);
}

bool declare_local(Call& call, Symbol name, Value value) {
    PrimitiveContext& context = context_of(call);
    report_shadowing(context, name);
    return call.interpreter().declare_local(context.workspace().variable(name), value);
}

// Each input is a name or a list of names.
template <class Visit>
void for_each_name(Call& call, Visit visit) {
    const auto visit_word = [&](Value word) {
        if (!is_word(word)) call.wrong_type(word, "a name or a list of names");
        visit(folded_name(call.heap(), word));
    };
    for (Value input : call.arguments()) {
        if (!is_list(input)) {
            visit_word(input);
            continue;
        }
        for (std::size_t left = list_length(call, input); left > 0; --left, input = input.cdr()) {
            visit_word(input.car());
        }
    }
}

bool allows_getters(Call& call) { return context_of(call).specials().is_true(Special::AllowGetSet); }

constexpr Primitive variable_declarations[] = {
    primitive("thing name", "The value of the variable. :size is short for thing \"size.",
              [](Call& call, Name name) {
                  const Value value = visible_value(call, name.symbol);
                  if (value.is_marker()) throw no_value(name.symbol.name());
                  return value;
              }),
    primitive("name value name", "Like make, with the inputs the other way round.",
              [](Call& call, Value value, Name name) { assign(call, name.symbol, value); }),
    primitive("local name more", "Gives the running procedure its own variables, which have no values yet.",
              [](Call& call, Value /*name*/, Rest /*more*/) {
                  for_each_name(call, [&](Symbol name) { declare_local(call, name, Value::unassigned()); });
              }),
    primitive("localmake name value", "Gives the running procedure its own variable, with this value.",
              [](Call& call, Name name, Value value) {
                  if (!declare_local(call, name.symbol, value)) return assign(call, name.symbol, value);
                  report_assignment(context_of(call), name.symbol, value);
              }),
    primitive("global name more",
              "Declares global variables, so that a setter such as setsize can assign to them.",
              [](Call& call, Value /*name*/, Rest /*more*/) {
                  for_each_name(call, [&](Symbol name) {
                      workspace_of(call).set(Flag::Declared, Category::Variable, name, true);
                  });
              }),
    primitive("namep|name? name", "Whether a variable of that name is visible and has a value.",
              [](Call& call, Name name) { return !visible_value(call, name.symbol).is_marker(); }),

    primitive("%make name value", "",
              [](Call& call, Value name, Value value) {
                  if (!is_word(name)) throw bad_input("make", shown(name, longest_culprit), "a name");
                  assign(call, folded_name(call.heap(), name), value);
              }),
    primitive("%get name", "",
              [](Call& call, Name name) {
                  const Value value = visible_value(call, name.symbol);
                  if (value.is_marker() || !allows_getters(call)) throw unknown_call(text_of(call[0]));
                  return value;
              }),
    primitive("%check.setter name", "",
              [](Call& call, Name name) {
                  if (!is_setter(call, name.symbol)) throw unknown_call(text_of(call[0]));
              }),
};

}  // namespace

bool is_getter(Call& call, Symbol name) {
    return !visible_value(call, name).is_marker() && allows_getters(call);
}

bool is_setter(Call& call, Symbol name) {
    if (setter_target(name).empty() || !allows_getters(call)) return false;
    const Symbol target = call.heap().intern(setter_target(name));
    return visible_value(call, target) != Value::unbound() ||
           workspace_of(call).has(Flag::Declared, Category::Variable, target);
}

Primitives variable_primitives() { return variable_declarations; }

}  // namespace triglot::logo
