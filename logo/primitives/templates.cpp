// Templates, which Logo has in place of procedures as values.
//
// In `map [? * ?] [1 2 3]` the template is the list [? * ?]. It is compiled once, to a procedure whose input
// is the slot `?`, and that is called for each member: see compile_template. Berkeley Logo calls map, filter,
// foreach and their kin "tools". A primitive cannot call a procedure and carry on, so their loops are in
// library/templates.logo, and here are the steps that those loops take.

#include "common/limits/work.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/loading.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

// An iteration is how far a tool has got through its data, which `#` and `?rest` ask about. It is a vector:
// these slots, then two for each input: the input, and its members from the current one on.
enum IterationSlot : std::uint8_t { position_slot, tool_slot, inputs_slot };

std::size_t input_count(Value iteration) { return (iteration.size() - inputs_slot) / 2; }
Value input_of(Value iteration, std::size_t index) { return iteration.slot(inputs_slot + 2 * index); }
Value& remaining(Value iteration, std::size_t index) { return iteration.slot(inputs_slot + 2 * index + 1); }

[[noreturn]] void refuse(Value tool, Value culprit, std::string_view expected) {
    throw bad_input(text_of(tool), shown(culprit, longest_culprit), expected);
}

std::vector<Value> items_of(const Call& call, Value list) { return to_vector(members_of(call, list)); }

// A list as it is, or the characters of a word.
Value members(Call& call, Value tool, Value data) {
    if (is_list(data)) return data;
    if (!is_word(data)) refuse(tool, data, "a word or a list");
    return characters_of(call, data);
}

// The members as a word if the model is one, and otherwise as a list.
Value shaped_like(Call& call, Value tool, Value model, Value list) {
    if (is_list(model)) return list;
    const std::vector<Value> words = items_of(call, list);
    for (const Value word : words) {
        if (!is_word(word)) refuse(tool, word, "a word from its template, since it is making a word");
    }
    return join_words(call.heap(), words);
}

// Gives `action` the procedure for a template. If that is an unknown name, its file is tried first.
template <class Action>
Value with_procedure(Call& call, Value pattern, std::size_t count, Action action) {
    try {
        return action(context_of(call).code_cache().for_template(pattern, count));
    } catch (const Error& error) {
        if (!has_code(error, ErrorCode::UnknownProcedure) || !is_word(pattern)) throw;
        if (const std::optional<Value> retry = load_and_retry(call, folded_name(call.heap(), pattern)))
            return *retry;
        throw;
    }
}

Value procedure_for(Call& call, Value tool, Value pattern, std::size_t count) {
    if (is_array(pattern)) {
        throw with_code(ErrorCode::BadTemplate, bad_input(text_of(tool), shown(pattern, longest_culprit),
                                                          "a template: a procedure's name, or a list"));
    }
    return with_procedure(call, pattern, count, [](Value procedure) { return procedure; });
}

Value apply_template(Call& call, Value pattern, std::span<const Value> inputs) {
    return with_procedure(call, pattern, inputs.size(),
                          [&](Value procedure) { return call.tail_call(procedure, inputs); });
}

Value start_iteration(Call& call, Value tool, Value inputs) {
    std::vector<Value> slots = {Value::small(0), tool};
    for (; inputs.is_pair(); inputs = inputs.cdr()) {
        slots.insert(slots.end(), {inputs.car(), members(call, tool, inputs.car())});
    }
    return call.heap().make_object(Type::Vector, slots);
}

// Moves to the next members. False once the first input has none left.
bool advance(Call& call, Value iteration) {
    const std::int64_t position = iteration.slot(position_slot).as_small();
    iteration.slot(position_slot) = Value::small(position + 1);
    for (std::size_t index = 0; index < input_count(iteration); ++index) {
        Value& rest = remaining(iteration, index);
        if (position != 0) call.heap().store(iteration, rest, rest.cdr());
        if (rest.is_pair()) continue;
        if (index == 0) return false;
        refuse(iteration.slot(tool_slot), input_of(iteration, index), "inputs of the same length");
    }
    return true;
}

Value apply_to_members(Call& call, Value procedure, Value iteration) {
    if (input_count(iteration) == 1) return call.tail_call(procedure, {remaining(iteration, 0).car()});
    std::vector<Value> current(input_count(iteration));
    for (std::size_t index = 0; index < current.size(); ++index)
        current[index] = remaining(iteration, index).car();
    return call.tail_call(procedure, current);
}

Value rest_of_input(Call& call, std::int64_t number) {
    const Value iteration = context_of(call).control().iteration.value;
    const std::size_t index = to_size(number - 1);
    if (iteration.is_empty_list() || index >= input_count(iteration)) {
        call.wrong_type(Value::small(number),
                        "the number of an input of the map, filter or foreach that is running");
    }
    return shaped_like(call, iteration.slot(tool_slot), input_of(iteration, index),
                       remaining(iteration, index).cdr());
}

Value basket(Call& call, bool out) {
    const Value baskets = context_of(call).control().baskets.value;
    if (!baskets.is_pair()) call.fail(ErrorKind::Other, "it has a meaning only in a template of transfer");
    return out ? baskets.cdr().car() : baskets.car();
}

// Every way to take one member from each input. The last input varies fastest.
Value combinations(Call& call, Value tool, Value inputs) {
    const std::vector<Value> all = items_of(call, inputs);
    Value result = call.heap().cons(Value::empty_list(), Value::empty_list());
    for (auto input = all.rbegin(); input != all.rend(); ++input) {
        ListBuilder longer(call.heap());
        for (const Value member : items_of(call, members(call, tool, *input))) {
            poll_limits();
            for (Value tails = result; tails.is_pair(); tails = tails.cdr()) {
                count_work(1);
                longer.add(call.heap().cons(member, tails.car()));
            }
        }
        result = longer.finish();
    }
    return result;
}

constexpr Primitive template_declarations[] = {
    primitive("apply template inputs", "Runs the template with the members of the list as its inputs.",
              [](Call& call, WordOrList pattern, List inputs) {
                  return apply_template(call, pattern.value, items_of(call, inputs.value));
              }),
    primitive("invoke template inputs", "Runs the template with the other inputs as its own.",
              [](Call& call, WordOrList pattern, Rest inputs) {
                  return apply_template(call, pattern.value,
                                        std::vector<Value>(inputs.begin(), inputs.end()));
              })
        .usually(2),
    primitive("#", "In a template, the position of its datum, from 1. Elsewhere, the same as repcount.",
              [](Call& call) {
                  const ControlState& state = context_of(call).control();
                  return state.iteration.value.is_empty_list() ? state.repeat_count.value
                                                               : state.iteration.value.slot(position_slot);
              }),
    primitive("?rest number", "In a template, the data that come after its datum.",
              [](Call& call, std::optional<Whole> number) {
                  return rest_of_input(call, number ? number->value : 1);
              }),
    primitive("?in", "In a template of transfer, the current member of the list.",
              [](Call& call) { return basket(call, false); }),
    primitive("?out", "In a template of transfer, the result so far.",
              [](Call& call) { return basket(call, true); }),

    primitive("%slot number", "",
              [](Call& call, Value which) {
                  const std::optional<Value> number = number_of(call.heap(), which);
                  std::int64_t left = number && number->is_small() ? number->as_small() : 0;
                  Value slots = context_of(call).control().slots.value;
                  for (; left > 1 && slots.is_pair(); --left) slots = slots.cdr();
                  if (left == 1 && slots.is_pair()) return slots.car();
                  throw with_code(ErrorCode::UnusableInput,
                                  bad_input("?", shown(which, longest_culprit),
                                            "the number of a slot of the running template"));
              }),
    primitive("%procedure tool template count", "",
              [](Call& call, Value tool, Value pattern, Whole count) {
                  return procedure_for(call, tool, pattern, to_size(count.value));
              }),
    primitive("%original name", "",
              [](Call& call, Name name) { return context_of(call).callable_built_in(name.symbol.name()); }),
    primitive("%apply procedure inputs", "",
              [](Call& call, Value procedure, Value inputs) {
                  return call.tail_call(procedure, items_of(call, inputs));
              }),
    primitive("%start tool inputs", "",
              [](Call& call, Value tool, Value inputs) { return start_iteration(call, tool, inputs); }),
    primitive("%advance iteration", "", [](Call& call, Value iteration) { return advance(call, iteration); }),
    primitive("%member iteration", "",
              [](Call& /*call*/, Value iteration) { return remaining(iteration, 0).car(); }),
    primitive("%visit procedure iteration", "",
              [](Call& call, Value procedure, Value iteration) {
                  return apply_to_members(call, procedure, iteration);
              }),
    primitive("%members tool data", "",
              [](Call& call, Value tool, Value data) { return members(call, tool, data); }),
    primitive(
        "%like tool model members", "",
        [](Call& call, Value tool, Value model, Value list) { return shaped_like(call, tool, model, list); }),
    primitive("%combinations tool inputs", "",
              [](Call& call, Value tool, Value inputs) { return combinations(call, tool, inputs); }),
};

}  // namespace

Primitives template_primitives() { return template_declarations; }

}  // namespace triglot::logo
