// Primitives that change an array, a list, or the list that a variable holds.

#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

void set_item(const Call& call, Value index, Value array, Value value) {
    Value& place = array_member(call, array, index);
    if ((value.is_pair() || is_array(value)) && !context_of(call).containment().admits({array}, value)) {
        call.out_of_range(value, "a value that does not contain the array");
    }
    call.heap().store(array, place, value);
}

// For the mutators that check nothing, and so can make a cycle or change code that has been compiled.
void change_pair(const Call& call, Value list, bool is_first, Value value) {
    if (!list.is_pair()) call.wrong_type(list, "a list that is not empty");
    context_of(call).containment().note_unchecked_store(list, value);
    call.heap().store(list, is_first ? list.car() : list.cdr(), value);
    workspace_of(call).equality().note_list_mutation();
    context_of(call).code_cache().note_list_mutation();
}

// The variable that holds a stack or a queue, and its list.
struct ListVariable {
    ListVariable(const Call& call, Name name)
        : cell(workspace_of(call).variable(name.symbol)), list(call.interpreter().lookup(cell)) {
        if (list.is_marker()) throw no_value(name.symbol.name());
        if (!is_list(list)) call.wrong_type(list, "the variable to hold a list");
    }

    Cell& cell;
    Value list;
};

Value take_first(const Call& call, Name name) {
    const ListVariable variable(call, name);
    if (!variable.list.is_pair())
        call.wrong_type(variable.list, "the variable to hold a list that is not empty");
    call.interpreter().assign(variable.cell, variable.list.cdr());
    return variable.list.car();
}

constexpr Primitive mutator_declarations[] = {
    primitive("setitem index array value",
              "Replaces a member of an array. The value must not contain the array.",
              [](Call& call, Value index, Value array, Value value) { set_item(call, index, array, value); }),
    primitive("mdsetitem indexes array value", "Replaces a member of an array of arrays.",
              [](Call& call, List indexes, Value array, Value value) {
                  Value rest = members_of(call, indexes.value);
                  if (!rest.is_pair()) call.out_of_range(rest, "a list of at least one index");
                  for (; rest.cdr().is_pair(); rest = rest.cdr())
                      array = array_member(call, array, rest.car());
                  set_item(call, rest.car(), array, value);
              }),
    primitive(".setitem index array value", "Like setitem, but lets the array contain itself.",
              [](Call& call, Value index, Value array, Value value) {
                  Value& place = array_member(call, array, index);
                  context_of(call).containment().note_unchecked_store(array, value);
                  call.heap().store(array, place, value);
              }),
    primitive(".setfirst list value",
              "Replaces the first member of a list, and of every list that shares it.",
              [](Call& call, Value list, Value value) { change_pair(call, list, true, value); }),
    primitive(".setbf list rest", "Replaces the butfirst of a list, and of every list that shares it.",
              [](Call& call, Value list, List rest) { change_pair(call, list, false, rest.value); }),
    primitive("push name thing", "Puts thing first in the list that the named variable holds.",
              [](Call& call, Name name, Value thing) {
                  const ListVariable stack(call, name);
                  call.interpreter().assign(stack.cell, call.heap().cons(thing, stack.list));
              }),
    primitive("pop name", "Takes the first member out of the named variable's list, and outputs it.",
              [](Call& call, Name name) -> Value { return take_first(call, name); }),
    primitive("queue name thing", "Puts thing last in the list that the named variable holds.",
              [](Call& call, Name name, Value thing) {
                  const ListVariable queue(call, name);
                  call.interpreter().assign(queue.cell, with_last(call, queue.list, thing));
              }),
    primitive("dequeue name",
              "Takes the member that was queued first out of the named variable's list, and outputs it.",
              [](Call& call, Name name) -> Value { return take_first(call, name); }),
};

}  // namespace

Primitives mutator_primitives() { return mutator_declarations; }

}  // namespace triglot::logo
