// XLogo's procedures for lists, numbers, the clock and questions, where they differ from Berkeley Logo's.

#include <chrono>
#include <cmath>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/number.hpp"
#include "common/text/lines.hpp"
#include "logo/data/printer.hpp"
#include "logo/other_logos/tables.hpp"
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/members.hpp"

namespace triglot::logo {
namespace {

// A copy of the list with the thing at this index, in place of so many members.
Value spliced(const Call& call, List list, Whole index, Value thing, std::ptrdiff_t replaced) {
    std::vector<Value> members = to_vector(members_of(call, list.value));
    const std::ptrdiff_t last = std::ssize(members) + 1 - replaced;
    if (index.value < 1 || index.value > last)
        call.out_of_range(call[1], "an index from 1 to " + std::to_string(last));
    const auto place = members.begin() + static_cast<std::ptrdiff_t>(index.value - 1);
    members.insert(members.erase(place, place + replaced), thing);
    return call.heap().make_list(members);
}

Value member_or_false(const Call& call, Value thing, WordOrList whole) {
    for (Value rest = members_of(call, whole.value); rest.is_pair(); rest = rest.cdr()) {
        if (equal(call, thing, rest.car())) return like(call, whole.value, rest);
    }
    return Value::boolean(false);
}

Value whole_quotient(const Call& call, Number dividend, Number divisor) {
    if (numbers::is_zero(divisor.value)) call.out_of_range(call[1], "a number other than 0");
    Heap& heap = call.heap();
    return numbers::to_exact(heap, numbers::round(heap, numbers::divide(heap, dividend.value, divisor.value),
                                                  numbers::Rounding::Truncate));
}

std::chrono::sys_seconds now(const Call& call) {
    return std::chrono::sys_seconds(
        std::chrono::seconds(std::llround(std::floor(call.host().seconds_since_1970()))));
}

Value list_of_three(const Call& call, std::int64_t first, std::int64_t second, std::int64_t third) {
    return call.heap().make_list(std::array{Value::small(first), Value::small(second), Value::small(third)});
}

Value date_today(const Call& call) {
    const std::chrono::year_month_day date(std::chrono::floor<std::chrono::days>(now(call)));
    return list_of_three(call, static_cast<unsigned>(date.day()), static_cast<unsigned>(date.month()),
                         static_cast<int>(date.year()));
}

Value time_of_day(const Call& call) {
    const std::chrono::sys_seconds moment = now(call);
    const std::chrono::hh_mm_ss time(moment - std::chrono::floor<std::chrono::days>(moment));
    return list_of_three(call, time.hours().count(), time.minutes().count(), time.seconds().count());
}

double& end_of_countdown(const Call& call) { return context_of(call).screen().settings["countdown"]; }

void print_line(const Call& call, Value thing) {
    std::string text;
    print_to(text, thing, print_style_of(call, false));
    streams_of(call).write(text + "\n");
}

// XLogo asks in a dialog. An answer of several words is a list.
void ask_for(const Call& call, Value question, Name variable) {
    print_line(call, question);
    const std::optional<std::string> line = streams_of(call).read_line();
    if (!line) throw Error(ErrorKind::Other, "the input ended before this question was answered");
    const std::string_view text = trim(*line);
    const Value word = make_cheapest_word(call.heap(), text);
    const bool is_one_word = text.find(' ') == std::string_view::npos;
    call.interpreter().assign(workspace_of(call).variable(variable.symbol),
                              is_one_word ? word : parse(call.heap(), word, TextKind::Data));
}

constexpr Primitive xlogo_data_declarations[] = {
    primitive(
        "replace|setitem list index thing", "A copy of the list, with the thing in place of that member.",
        [](Call& call, List list, Whole index, Value thing) { return spliced(call, list, index, thing, 1); }),
    primitive(
        "additem list index thing", "A copy of the list, with the thing put in at that index.",
        [](Call& call, List list, Whole index, Value thing) { return spliced(call, list, index, thing, 0); }),
    primitive("member thing whole",
              "A list or a word from where thing first occurs in it; false if it does not.",
              [](Call& call, Value thing, WordOrList whole) { return member_or_false(call, thing, whole); }),
    primitive("quotient a b", "a divided by b, without the fraction.",
              [](Call& call, Number a, Number b) { return whole_quotient(call, a, b); }),
    primitive("integer? number", "Whether the number is whole.",
              [](Call&, Number number) { return numbers::is_integer(number.value); }),
    primitive("random|ran limit", "A random whole number between 0 and the limit, which it does not reach.",
              [](Call& call, Real limit) {
                  return from_real(call.heap(),
                                   std::floor(context_of(call).random().fraction() * limit.value));
              }),
    primitive("alea", "A random number from 0 to 1.",
              [](Call& call) { return call.heap().make_float(context_of(call).random().fraction()); }),
    primitive("date", "[day month year], in universal time.", [](Call& call) { return date_today(call); }),
    primitive("time", "[hour minute second], in universal time.",
              [](Call& call) { return time_of_day(call); }),
    primitive("pasttime", "The whole seconds since Logo started.",
              [](Call& call) { return from_real(call.heap(), std::floor(call.host().seconds_running())); }),
    primitive("countdown seconds", "Starts a timer.",
              [](Call& call, Real seconds) {
                  end_of_countdown(call) = call.host().seconds_running() + seconds.value;
              }),
    primitive("endcountdown?", "Whether the timer has run out.",
              [](Call& call) { return call.host().seconds_running() >= end_of_countdown(call); }),
    primitive("message|msg text", "Prints the text, since there are no dialogs.",
              [](Call& call, Value text) { print_line(call, text); }),
    primitive("read question name", "Prints the question, and puts a line of input in the variable.",
              [](Call& call, Value question, Name variable) { ask_for(call, question, variable); }),
};

}  // namespace

Primitives xlogo_data_primitives() { return xlogo_data_declarations; }

}  // namespace triglot::logo
