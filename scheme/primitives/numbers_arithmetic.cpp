// The four operations, fractions and rounding.

#include <algorithm>

#include "common/data/numbers/arithmetic.hpp"
#include "scheme/primitives/numbers.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace numeric {
namespace {

using numbers::one;
using numbers::Rounding;
using numbers::zero;

// As in MIT Scheme and Racket, an exact zero stays exact when it is multiplied or divided by a float.
Value multiply(Call& call, Rest factors) {
    all<Number>(call);
    if (std::find(factors.begin(), factors.end(), zero) != factors.end()) return zero;
    return numbers::product(call.heap(), factors);
}

Value divide(Call& call, Value dividend, Value divisor) {
    if (divisor == zero) divided_by_zero(call);
    if (dividend == zero && !numbers::is_zero(divisor)) return zero;
    return numbers::divide(call.heap(), dividend, divisor);
}

template <Rounding How>
constexpr auto rounded = [](Call& call, Real x) { return numbers::round(call.heap(), x, How); };

template <Rounding How>
constexpr auto rounded_exactly = [](Call& call, Rational x) {
    return numbers::to_exact(call.heap(), numbers::round(call.heap(), x, How));
};

constexpr Primitive arithmetic_declarations[] = {
    primitive("+ numbers", "The sum of the numbers; 0 if there are none.",
              [](Call& call, Rest) { return numbers::sum(call.heap(), all<Number>(call)); })
        .inlined(Intrinsic::Add),
    primitive("* numbers", "The product of the numbers; 1 if there are none.",
              [](Call& call, Rest factors) { return multiply(call, factors); })
        .inlined(Intrinsic::Multiply),
    primitive("- z others", "The number z minus the others. With no others, its negation.",
              [](Call& call, Number z, Rest others) {
                  if (others.empty()) return numbers::negate(call.heap(), z);
                  Value result = z;
                  for (const Value other : others)
                      result = numbers::subtract(call.heap(), result, expect<Number>(call, other));
                  return result;
              })
        .inlined(Intrinsic::Subtract),
    primitive("/ z others", "The number z divided by the others. With no others, its reciprocal.",
              [](Call& call, Number z, Rest others) {
                  if (others.empty()) return divide(call, one, z);
                  Value result = z;
                  for (const Value other : others) result = divide(call, result, expect<Number>(call, other));
                  return result;
              })
        .inlined(Intrinsic::Divide),
    primitive("1+|inc|add1 z", "One more than z.",
              [](Call& call, Number z) { return numbers::add(call.heap(), z, one); })
        .inlined(Intrinsic::Increment),
    primitive("-1+|dec|sub1|1- z", "One less than z.",
              [](Call& call, Number z) { return numbers::subtract(call.heap(), z, one); })
        .inlined(Intrinsic::Decrement),
    primitive("abs x", "The size of x, without its sign.", unary<numbers::absolute, Real>)
        .inlined(Intrinsic::Absolute),
    primitive("square|sqr z", "The number z times itself.",
              [](Call& call, Number z) { return numbers::multiply(call.heap(), z, z); }),
    primitive("cube z", "The third power of z.",
              [](Call& call, Number z) {
                  return numbers::multiply(call.heap(), numbers::multiply(call.heap(), z, z), z);
              }),

    primitive("numerator q", "The top of q as a fraction in lowest terms.",
              unary<numbers::numerator, Rational>),
    primitive("denominator q", "The bottom of q as a fraction in lowest terms.",
              unary<numbers::denominator, Rational>),
    primitive("rationalize x tolerance", "The simplest rational number within tolerance of x.",
              binary<numbers::rationalize, Real>),

    primitive("floor x", "The greatest integer that is not above x.", rounded<Rounding::Floor>),
    primitive("ceiling x", "The least integer that is not below x.", rounded<Rounding::Ceiling>),
    primitive("truncate x", "The number x without its fraction.", rounded<Rounding::Truncate>),
    primitive("round x", "The integer nearest to x; the even one, if two are as near.",
              rounded<Rounding::HalfToEven>),
    primitive("floor->exact|exact-floor x", "Like floor, but the result is exact.",
              rounded_exactly<Rounding::Floor>),
    primitive("ceiling->exact|exact-ceiling x", "Like ceiling, but the result is exact.",
              rounded_exactly<Rounding::Ceiling>),
    primitive("truncate->exact|exact-truncate x", "Like truncate, but the result is exact.",
              rounded_exactly<Rounding::Truncate>),
    primitive("round->exact|exact-round x", "Like round, but the result is exact.",
              rounded_exactly<Rounding::HalfToEven>),
};

}  // namespace
}  // namespace numeric

Primitives arithmetic_primitives() { return numeric::arithmetic_declarations; }

}  // namespace triglot::scheme
