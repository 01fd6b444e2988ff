// The four operations, rounding, comparison and bits. Integers are exact at any size, and a division that
// does not come out even gives a float.
#include "common/data/numbers/arithmetic.hpp"

#include <charconv>
#include <cmath>

#include "common/data/numbers/integers.hpp"
#include "logo/data/types.hpp"
#include "logo/primitives/c_format.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

using Operation = Value (*)(Heap&, Value, Value);

Value fold(const Call& call, Rest operands, std::int64_t identity, Operation operation,
           Value (*convert)(const Call&, Value)) {
    if (operands.empty()) return Value::small(identity);
    Value result = convert(call, operands.front());
    for (const Value operand : operands.subspan(1)) {
        if (!result.is_small()) poll_limits();
        result = operation(call.heap(), result, convert(call, operand));
    }
    return result;
}

void require_divisor(const Call& call, Value divisor, const std::string& operation) {
    if (!numbers::is_zero(divisor)) return;
    Error error(ErrorKind::DivisionByZero, operation + " raised a ZeroDivisionError: division by zero");
    error.subject = call.primitive().name();
    throw std::move(error);
}

Value divide(const Call& call, Value dividend, Value divisor) {
    require_divisor(call, divisor, "div");
    constexpr std::int64_t exact_in_float = std::int64_t{1} << 53;
    if (dividend.is_small() && divisor.is_small() && std::abs(dividend.as_small()) < exact_in_float &&
        std::abs(divisor.as_small()) < exact_in_float && dividend.as_small() % divisor.as_small() != 0) {
        return call.heap().make_float(to_real(call, dividend) / to_real(call, divisor));
    }
    const Value result = numbers::divide(call.heap(), dividend, divisor);
    return result.is(Type::Ratio) ? numbers::to_inexact(call.heap(), result) : result;
}

// As in Berkeley Logo, these two also take numbers that are not whole.
Value remainder(const Call& call, Value dividend, Value divisor, bool has_sign_of_divisor) {
    require_divisor(call, divisor, std::string(call.primitive().name()));
    if (!dividend.is_float() && !divisor.is_float()) {
        return (has_sign_of_divisor ? numbers::modulo : numbers::remainder)(call.heap(), dividend, divisor);
    }
    const double modulus = to_real(call, divisor);
    const double rest = std::fmod(to_real(call, dividend), modulus);
    const bool wraps = has_sign_of_divisor && rest != 0 && (rest < 0) != (modulus < 0);
    return from_real(call.heap(), wraps ? rest + modulus : rest);
}

Value rounded(const Call& call, Value number, double (*round)(double)) {
    if (!number.is_float()) return number;
    if (!std::isfinite(number.as_float())) call.out_of_range(number, "a finite number");
    return from_real(call.heap(), round(number.as_float()));
}

Value formatted(const Call& call, Value number, Whole width, Whole precision) {
    if (width.value < 0) call.out_of_range(call[1], "a width that is not negative");
    if (precision.value < 0) call.out_of_range(call[2], "a number of decimal places");
    const std::size_t columns = to_size(width.value), places = to_size(precision.value);
    call.heap().check_room(columns + places, 2);

    std::string text;
    if (!number.is_float()) {
        text = text_of(number) + (places > 0 ? "." + std::string(places, '0') : "");
    } else {
        constexpr std::size_t most_digits =
            1100;  // A float has no more than this on either side of the point.
        const std::size_t computed = std::min(places, most_digits);
        text.resize(2 * most_digits);
        const char* end = std::to_chars(text.data(), text.data() + text.size(), number.as_float(),
                                        std::chars_format::fixed, static_cast<int>(computed))
                              .ptr;
        text.resize(static_cast<std::size_t>(end - text.data()));
        text.append(places - computed, '0');
    }
    if (text.size() < columns) text.insert(0, columns - text.size(), ' ');
    return make_cheapest_word(call.heap(), text);
}

constexpr Primitive arithmetic[] = {
    primitive("sum|+ numbers", "The sum of the numbers.",
              [](Call& call, Rest terms) -> Value { return fold(call, terms, 0, numbers::add, to_number); })
        .usually(2)
        .inlined(Intrinsic::Add),
    primitive("difference|- a b", "a minus b.",
              [](Call& call, Number a, Number b) -> Value {
                  return numbers::subtract(call.heap(), a.value, b.value);
              })
        .inlined(Intrinsic::Subtract),
    primitive("minus number", "The number with its sign changed.",
              [](Call& call, Number number) -> Value { return numbers::negate(call.heap(), number.value); }),
    primitive("product|* numbers", "The product of the numbers.",
              [](Call& call, Rest factors) -> Value {
                  return fold(call, factors, 1, numbers::multiply, to_number);
              })
        .usually(2)
        .inlined(Intrinsic::Multiply),
    primitive("quotient|/ a b", "a divided by b, or 1 divided by a.",
              [](Call& call, Number a, std::optional<Number> b) -> Value {
                  return b ? divide(call, a.value, b->value) : divide(call, Value::small(1), a.value);
              })
        .usually(2)
        .inlined(Intrinsic::Divide),
    primitive(
        "remainder a b", "What is left when a is divided by b, with the sign of a.",
        [](Call& call, Number a, Number b) -> Value { return remainder(call, a.value, b.value, false); })
        .inlined(Intrinsic::Remainder),
    primitive("modulo a b", "What is left when a is divided by b, with the sign of b.",
              [](Call& call, Number a, Number b) -> Value { return remainder(call, a.value, b.value, true); })
        .inlined(Intrinsic::Modulo),
    primitive("abs number", "The number without its sign.",
              [](Call& call, Number number) -> Value { return numbers::absolute(call.heap(), number.value); })
        .inlined(Intrinsic::Absolute),
    primitive("int number", "The number without its fraction.",
              [](Call& call, Number number) -> Value { return rounded(call, number.value, std::trunc); }),
    primitive("round number", "The nearest whole number. Halves go away from zero.",
              [](Call& call, Number number) -> Value { return rounded(call, number.value, std::round); }),
    primitive("lessp|less?|< a b", "Whether a is less than b.",
              [](Call&, Number a, Number b) { return std::is_lt(numbers::compare(a.value, b.value)); })
        .inlined(Intrinsic::Less),
    primitive("greaterp|greater?|> a b", "Whether a is greater than b.",
              [](Call&, Number a, Number b) { return std::is_gt(numbers::compare(a.value, b.value)); })
        .inlined(Intrinsic::Greater),
    primitive("lessequalp|lessequal?|<= a b", "Whether a is less than or equal to b.",
              [](Call&, Number a, Number b) { return std::is_lteq(numbers::compare(a.value, b.value)); })
        .inlined(Intrinsic::LessOrEqual),
    primitive("greaterequalp|greaterequal?|>= a b", "Whether a is greater than or equal to b.",
              [](Call&, Number a, Number b) { return std::is_gteq(numbers::compare(a.value, b.value)); })
        .inlined(Intrinsic::GreaterOrEqual),
    primitive(
        "form number width places",
        "The number with so many decimal places, and spaces before it to fill the width. With a width of -1, "
        "places is a C format, such as %09.3f.",
        [](Call& call, Number number, Whole width, Value places) -> Value {
            if (width.value == -1 && !is_numeric(places))
                return in_c_format(call, to_real(call, number.value), places);
            return formatted(call, number.value, width, {to_whole(call, places)});
        }),
};

// A logical shift right brings in zeros at the top bit, but an integer of any size has no top bit. So a
// negative one is first taken as 32 bits without a sign, as in Berkeley Logo.
Value logical_shift(const Call& call, Value number, Value count) {
    if (numbers::sign(number) < 0 && numbers::sign(count) < 0) {
        if (!number.is_small() || number.as_small() < INT32_MIN)
            call.out_of_range(number, "a number that fits in 32 bits, if it is negative");
        number = Value::small(static_cast<std::uint32_t>(number.as_small()));
    }
    return numbers::shift_left(call.heap(), number, count);
}

constexpr Primitive bits[] = {
    primitive("bitand integers", "The bits that are set in all of the integers.",
              [](Call& call, Rest integers) -> Value {
                  return fold(call, integers, -1, numbers::bit_and, to_integer);
              })
        .usually(2),
    primitive("bitor integers", "The bits that are set in any of the integers.",
              [](Call& call, Rest integers) -> Value {
                  return fold(call, integers, 0, numbers::bit_or, to_integer);
              })
        .usually(2),
    primitive("bitxor integers", "The bits that are set in an odd number of the integers.",
              [](Call& call, Rest integers) -> Value {
                  return fold(call, integers, 0, numbers::bit_xor, to_integer);
              })
        .usually(2),
    primitive(
        "bitnot integer", "The integer with every bit flipped.",
        [](Call& call, Integer integer) -> Value { return numbers::bit_not(call.heap(), integer.value); }),
    primitive("ashift integer count",
              "The integer shifted left by count bits, or right if count is negative. It keeps its sign.",
              [](Call& call, Integer integer, Integer count) -> Value {
                  return numbers::shift_left(call.heap(), integer.value, count.value);
              }),
    primitive("lshift integer count",
              "Like ashift, but a negative integer that is shifted right counts as 32 bits without a sign.",
              [](Call& call, Integer integer, Integer count) -> Value {
                  return logical_shift(call, integer.value, count.value);
              }),
};

}  // namespace

Primitives arithmetic_primitives() { return arithmetic; }
Primitives bitwise_primitives() { return bits; }

}  // namespace triglot::logo
