// Arrays and lists, and words taken as numbers or as truth values.
#include "logo/data/types.hpp"

#include <cmath>

#include "common/data/numbers/digits.hpp"
#include "common/limits/work.hpp"
#include "logo/data/spelling.hpp"

namespace triglot::logo {
namespace {

constexpr double largest_plain_float = 1e15;  // From here on a float prints with an exponent.

bool spells_number(const WordObject& word) {
    const std::string_view text = word.text().substr(word.text().starts_with('-') ? 1 : 0);
    return !text.empty() && length_of_number(text) == text.size();
}

bool spells_in_any_case(std::string_view text, std::string_view lower_case) {
    return std::equal(text.begin(), text.end(), lower_case.begin(), lower_case.end(),
                      [](char letter, char lower) { return (letter | 0x20) == lower; });
}

}  // namespace

bool is_numeric(Value value) {
    if (!is_word_object(value)) return is_plain_number(value);
    Value& known = value.slot(WordObject::number_slot);
    if (known == Value::absent() && !spells_number({value})) known = Value::boolean(false);
    return !known.is_false();
}

std::optional<Value> number_of(Heap& heap, Value value) {
    if (!is_numeric(value)) return std::nullopt;
    if (!is_word_object(value)) return value;
    if (value.slot(WordObject::number_slot) == Value::absent()) {
        const std::string_view text = WordObject{value}.text();
        const bool is_integer = text.find_first_of(".eE") == std::string_view::npos;
        heap.set_slot(value, WordObject::number_slot,
                      is_integer ? numbers::integer_from_digits(heap, text)
                                 : heap.make_float(numbers::double_from_decimal(text)));
    }
    return value.slot(WordObject::number_slot);
}

std::optional<bool> truth_of(Value value) {
    if (value.is_boolean()) return !value.is_false();
    if (!is_word_object(value)) return std::nullopt;
    if (spells_in_any_case(WordObject{value}.text(), "true")) return true;
    if (spells_in_any_case(WordObject{value}.text(), "false")) return false;
    return std::nullopt;
}

Value convert_to_number(const Call& call, Value value) {
    if (const auto number = number_of(call.heap(), value)) return *number;
    call.wrong_type(value, Argument<Number>::expected);
}

double convert_to_real(const Call& call, Value value) {
    return numbers::to_double(convert_to_number(call, value));
}

Value to_integer(const Call& call, Value value) {
    const std::optional<Value> number = number_of(call.heap(), value);
    if (!number || !numbers::is_integer(*number)) call.wrong_type(value, Argument<Integer>::expected);
    return number->is_float() ? numbers::to_exact(call.heap(), *number) : *number;
}

std::int64_t convert_to_whole(const Call& call, Value value) {
    const Value integer = to_integer(call, value);
    if (!integer.is_small()) call.out_of_range(value, "a smaller number");
    return integer.as_small();
}

Value from_real(Heap& heap, double x) {
    if (std::abs(x) < largest_plain_float && x == std::trunc(x))
        return Value::small(static_cast<std::int64_t>(x));
    return heap.make_float(x);
}

Array make_array(Heap& heap, std::size_t size, std::int64_t origin) {
    heap.check_room(size, sizeof(Value));
    count_work(size);
    const Array array{heap.make_object(array_type, size + Array::slot_count, Value::empty_list())};
    array.value.slot(Array::origin_slot) = Value::small(origin);
    array.value.slot(Array::rank_slot) = Value::boolean(false);
    return array;
}

std::size_t list_length(const Call& call, Value list) {
    CycleCheck circle;
    for (Value rest = list; rest.is_pair(); rest = rest.cdr()) {
        if (circle.has_seen(rest)) call.wrong_type(list, "a list that is not circular");
    }
    count_work(circle.steps());
    return circle.steps();
}

}  // namespace triglot::logo
