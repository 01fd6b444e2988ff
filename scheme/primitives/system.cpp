// The clock, the process and its surroundings, all through the Host.
#include <cmath>

#include "common/data/numbers/integers.hpp"
#include "common/data/numbers/number.hpp"
#include "common/host/host.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

constexpr std::int64_t jiffies_per_second = 1'000'000;
constexpr double seconds_from_1900_to_1970 = 2'208'988'800;

Value whole(double number) { return Value::small(static_cast<std::int64_t>(std::floor(number))); }
Value jiffies(Call& call) { return whole(call.host().seconds_running() * jiffies_per_second); }

// The system keeps only the lowest eight bits of a status.
int exit_status(Heap& heap, std::optional<Value> object) {
    if (object && numbers::is_integer(*object)) {
        const Value exact = numbers::to_exact(heap, *object);
        return static_cast<int>(numbers::modulo(heap, exact, Value::small(256)).as_small());
    }
    return object && object->is_false() ? 1 : 0;
}

constexpr Primitive system_declarations[] = {
    primitive("runtime", "Seconds since the program started; under #lang sicp, whole microseconds.",
              [](Call& call) {
                  if (context_of(call).present_dialect().counts_microseconds) return jiffies(call);
                  return call.heap().make_float(call.host().seconds_running());
              }),
    primitive("system-clock", "Seconds since the program started.",
              [](Call& call) { return call.heap().make_float(call.host().seconds_running()); }),
    primitive("real-time-clock", "Whole milliseconds since the program started.",
              [](Call& call) { return whole(call.host().seconds_running() * 1000); }),
    primitive("current-jiffy", "Jiffies since the program started.",
              [](Call& call) { return jiffies(call); }),
    primitive("jiffies-per-second", "The number of jiffies in a second.",
              [](Call&) { return Value::small(jiffies_per_second); }),
    primitive("current-second", "Seconds since the start of 1970.",
              [](Call& call) { return call.heap().make_float(call.host().seconds_since_1970()); }),
    primitive("current-time", "Whole seconds since the start of 1970.",
              [](Call& call) { return whole(call.host().seconds_since_1970()); }),
    primitive("current-milliseconds", "Whole milliseconds since the start of 1970.",
              [](Call& call) { return whole(call.host().seconds_since_1970() * 1000); }),
    primitive("current-inexact-milliseconds|real-time",
              "Milliseconds since the start of 1970, with a fraction.",
              [](Call& call) { return call.heap().make_float(call.host().seconds_since_1970() * 1000); }),
    primitive("get-universal-time", "Whole seconds since the start of 1900.",
              [](Call& call) { return whole(call.host().seconds_since_1970() + seconds_from_1900_to_1970); }),
    primitive("command-line", "A list of the program's name and its arguments.",
              [](Call& call) {
                  ListBuilder words(call.heap());
                  for (const std::string& word : call.host().command_line())
                      words.add(make_string(call.heap(), word));
                  return words.finish();
              }),
    primitive("get-environment-variable name", "The value of an environment variable, or #f.",
              [](Call& call, String wanted) {
                  for (const auto& [name, value] : call.host().environment_variables()) {
                      if (name == wanted.utf8()) return make_string(call.heap(), value);
                  }
                  return Value::boolean(false);
              }),
    primitive("get-environment-variables", "An association list of all the environment variables.",
              [](Call& call) {
                  Heap& heap = call.heap();
                  ListBuilder variables(heap);
                  for (const auto& [name, value] : call.host().environment_variables()) {
                      variables.add(heap.cons(make_string(heap, name), make_string(heap, value)));
                  }
                  return variables.finish();
              }),
    primitive(
        "emergency-exit status", "Ends the program at once, without running any dynamic-wind.",
        [](Call& call, std::optional<Value> status) { throw ExitRequest{exit_status(call.heap(), status)}; }),
    primitive("gc-flip", "Asks for a garbage collection, and gives the number of free words.",
              [](Call& call) {
                  Heap& heap = call.heap();
                  heap.request_collection();
                  return from_size((heap.limit() - std::min(heap.limit(), heap.bytes_in_use())) /
                                   sizeof(Value));
              }),
    primitive("load-option name quiet?", "Does nothing: what MIT Scheme loads on request is always here.",
              [](Call&, Value, std::optional<Value>) {}),
};

}  // namespace

Primitives system_primitives() { return system_declarations; }

}  // namespace triglot::scheme
