// The private primitives that lowered control structures and the library call. For example, `repeat :n [...]`
// calls %times to check its count, and a parse error becomes a call of %fail.

#include "common/data/numbers/arithmetic.hpp"
#include "common/limits/work.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

// Copies the array, and the arrays that are its members at any depth.
Value copy_arrays(Call& call, Value outermost) {
    std::vector<Value*> pending = {&outermost};
    while (!pending.empty()) {
        poll_limits();
        Value& place = *pending.back();
        pending.pop_back();
        call.heap().check_room(place.size(), sizeof(Value));
        count_work(Array{place}.size());
        place = call.heap().make_object(array_type, std::span(place.slots(), place.size()));
        place.slot(Array::rank_slot) = Value::boolean(false);
        for (Value& item : Array{place}.items()) {
            if (is_array(item)) pending.push_back(&item);
        }
    }
    return outermost;
}

constexpr Primitive control_support_declarations[] = {
    primitive("ignore value", "Does nothing with the value.", [](Call& /*call*/, Value /*value*/) {}),

    primitive("%identical a b", "", [](Call& /*call*/, Value a, Value b) { return a == b; })
        .inlined(Intrinsic::Identical),
    primitive("%not truth", "", [](Call& /*call*/, Value truth) { return truth.is_false(); })
        .inlined(Intrinsic::Not),
    primitive("%pairp value", "", [](Call& /*call*/, Value value) { return value.is_pair(); })
        .inlined(Intrinsic::IsPair),
    primitive("%as.list result", "",
              [](Call& call, Value result) {
                  const Value none = Value::empty_list();
                  return result.is_unspecified() ? none : call.heap().cons(result, none);
              }),

    primitive("%copy.array array", "",
              [](Call& call, Array array) { return copy_arrays(call, array.value); }),

    primitive(
        "%times count", "",
        [](Call& call, Value count) {
            const std::optional<Value> number = count.is_small() ? count : number_of(call.heap(), count);
            if (!number || numbers::sign(*number) < 0) {
                throw bad_input("repeat", shown(count, longest_culprit), "a number that is not negative");
            }
            return numbers::round(call.heap(), *number, numbers::Rounding::Floor);
        }),
    primitive("%bound value", "",
              [](Call& call, Value value) {
                  const std::optional<Value> number =
                      value.is_small() ? value : number_of(call.heap(), value);
                  if (!number) throw bad_input("for", shown(value, longest_culprit), "a number");
                  return *number;
              }),
    primitive("%refuse.range control", "",
              [](Call& /*call*/, Value control) {
                  throw bad_input("for", shown(control, longest_culprit),
                                  "a name, a start, a limit and perhaps a step, as in [i 1 10 2]");
              }),

    primitive("%test truth", "",
              [](Call& call, Value truth) {
                  call.interpreter().set_for_activation(context_of(call).control().test, truth);
              }),
    primitive("%tested wanted", "",
              [](Call& call, Value wanted) {
                  const Value truth = context_of(call).control().test.value;
                  if (truth.is_boolean()) return truth == wanted;
                  throw logo_error(ErrorCode::NoTest,
                                   wanted.is_false() ? "iffalse without test" : "iftrue without test");
              }),

    primitive("%fail code message", "",
              [](Call& /*call*/, Whole code, Word message) {
                  throw logo_error(static_cast<ErrorCode>(code.value), text_of(message.value));
              }),
    primitive("%refuse name culprit expected", "",
              [](Call& /*call*/, Word name, Value culprit, Value expected) {
                  throw bad_input(text_of(name.value), shown(culprit, longest_culprit), printed(expected));
              }),
    primitive("%unknown name", "",
              [](Call& /*call*/, Word name) { throw unknown_call(text_of(name.value)); }),
    primitive("%as.truth value", "",
              [](Call& call, Value value) { return workspace_of(call).equality().as_truth_if_spelt(value); }),
    primitive("%true name value", "",
              [](Call& /*call*/, Word name, Value value) {
                  if (const std::optional<bool> truth = truth_of(value)) return *truth;
                  throw bad_input(text_of(name.value), shown(value, longest_culprit), "true or false");
              }),
};

}  // namespace

Primitives control_support_primitives() { return control_support_declarations; }

}  // namespace triglot::logo
