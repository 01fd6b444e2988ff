// Division with a remainder, divisors, and bits.

#include <algorithm>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/integers.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/numbers.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace numeric {
namespace {

using Operation = Value (*)(Heap&, Value, Value);

template <Operation Divide>
constexpr auto division = [](Call& call, Integer n, Integer d) {
    if (numbers::is_zero(d)) divided_by_zero(call);
    return Divide(call.heap(), n, d);
};

template <Operation Quotient, Operation Remainder>
constexpr auto both_results = [](Call& call, Integer n, Integer d) {
    return call.heap().make_object(Type::Values,
                                   {division<Quotient>(call, n, d), Remainder(call.heap(), n, d)});
};

template <numbers::Rounding How>
Value rounded_quotient(Heap& heap, Value n, Value d) {
    return numbers::round(heap, numbers::divide(heap, n, d), How);
}

template <Operation Combine, int Identity, class T>
constexpr auto combined = [](Call& call, Rest) {
    Value result = Value::small(Identity);
    for (const Value n : all<T>(call)) result = Combine(call.heap(), result, n);
    return result;
};

// The largest number that goes a whole number of times into both.
Value rational_gcd(Heap& heap, Value a, Value b) {
    const Value exact_a = numbers::to_exact(heap, a);
    const Value exact_b = numbers::to_exact(heap, b);
    const Value result = numbers::divide(
        heap, numbers::gcd(heap, numbers::numerator(heap, exact_a), numbers::numerator(heap, exact_b)),
        numbers::lcm(heap, numbers::denominator(heap, exact_a), numbers::denominator(heap, exact_b)));
    return numbers::is_exact(a) && numbers::is_exact(b) ? result : numbers::to_inexact(heap, result);
}

Value gcd(Call& call, Rest arguments) {
    if (std::ranges::all_of(arguments, numbers::is_integer) ||
        !context_of(call).present_dialect().has_rational_gcd)
        return combined<numbers::gcd, 0, Integer>(call, arguments);
    return combined<rational_gcd, 0, Rational>(call, arguments);
}

constexpr Primitive integer_declarations[] = {
    primitive("quotient|truncate-quotient|integer-truncate n d",
              "The integer n divided by d, rounded toward zero.", division<numbers::quotient>)
        .inlined(Intrinsic::Quotient),
    primitive("remainder|truncate-remainder n d", "What is left after dividing n by d, with the sign of n.",
              division<numbers::remainder>)
        .inlined(Intrinsic::Remainder),
    primitive("floor-quotient|integer-floor n d", "The integer n divided by d, rounded down.",
              division<numbers::floor_quotient>),
    primitive("modulo|floor-remainder n d", "What is left after dividing n by d, with the sign of d.",
              division<numbers::modulo>)
        .inlined(Intrinsic::Modulo),
    primitive("integer-ceiling n d", "The integer n divided by d, rounded up.",
              division<rounded_quotient<numbers::Rounding::Ceiling>>),
    primitive("integer-round n d", "The integer n divided by d, rounded to the nearest integer.",
              division<rounded_quotient<numbers::Rounding::HalfToEven>>),
    primitive("truncate/ n d", "Two values: the quotient and the remainder.",
              both_results<numbers::quotient, numbers::remainder>),
    primitive("floor/ n d", "Two values: the floor-quotient and the modulo.",
              both_results<numbers::floor_quotient, numbers::modulo>),
    primitive("gcd integers",
              "The greatest common divisor; 0 if there are none. Under #lang sicp it takes fractions too.",
              [](Call& call, Rest arguments) { return gcd(call, arguments); }),
    primitive("lcm integers", "The least common multiple; 1 if there are none.",
              combined<numbers::lcm, 1, Integer>),
    primitive("exact-integer-sqrt n",
              "Two values: the square root of n, rounded down, and what is left of n.",
              [](Call& call, ExactInteger n) {
                  if (numbers::sign(n) < 0) call.out_of_range(n, "an exact integer, 0 or more");
                  Heap& heap = call.heap();
                  const Value root = numbers::integer_sqrt(heap, n);
                  return heap.make_object(
                      Type::Values, {root, numbers::subtract(heap, n, numbers::multiply(heap, root, root))});
              }),

    primitive("bitwise-and integers", "The bits that are set in all of the integers.",
              combined<numbers::bit_and, -1, ExactInteger>),
    primitive("bitwise-ior|bitwise-or integers", "The bits that are set in any of the integers.",
              combined<numbers::bit_or, 0, ExactInteger>),
    primitive("bitwise-xor integers", "The bits that are set in an odd number of the integers.",
              combined<numbers::bit_xor, 0, ExactInteger>),
    primitive("bitwise-not n", "The integer n with every bit flipped, which is -1 - n.",
              unary<numbers::bit_not, ExactInteger>),
    primitive("arithmetic-shift n count",
              "The integer n shifted left by count bits, or right if count is negative.",
              binary<numbers::shift_left, ExactInteger>),
    primitive("bit-count n", "How many bits of n are set, or how many are clear if n is negative.",
              [](Call&, ExactInteger n) { return from_size(numbers::bit_count(n)); }),
};

}  // namespace
}  // namespace numeric

Primitives integer_primitives() { return numeric::integer_declarations; }

}  // namespace triglot::scheme
