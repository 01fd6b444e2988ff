// Kinds of number, comparison, exactness, numerals, and random numbers.

#include "scheme/primitives/numbers.hpp"

#include <algorithm>

#include "common/data/numbers/integers.hpp"
#include "common/data/numbers/random.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace numeric {
namespace {

// Someone who passed a string or a list is told "a number", which is clearer than "a real number".
Rest all_real(Call& call) {
    all<Number>(call);
    return all<Real>(call);
}

template <bool (*Holds)(std::partial_ordering)>
constexpr auto in_order = [](Call& call, Value, Rest) {
    const Rest xs = all_real(call);
    for (std::size_t next = 1; next < xs.size(); ++next) {
        if (!Holds(numbers::compare(xs[next - 1], xs[next]))) return false;
    }
    return true;
};

bool below(std::partial_ordering order) { return std::is_lt(order); }
bool above(std::partial_ordering order) { return std::is_gt(order); }
bool not_above(std::partial_ordering order) { return std::is_lteq(order); }
bool not_below(std::partial_ordering order) { return std::is_gteq(order); }

template <bool (*Beats)(std::partial_ordering)>
constexpr auto extreme = [](Call& call, Value best, Rest) {
    bool exact = true;
    for (const Value x : all_real(call)) {
        exact = exact && !x.is_float();
        if (numbers::is_nan(x) || Beats(numbers::compare(x, best))) best = x;
    }
    return exact ? best : numbers::to_inexact(call.heap(), best);
};

int radix_of(Call& call, std::optional<ExactInteger> radix) {
    if (!radix) return 10;
    const std::int64_t base = numbers::to_int64(*radix).value_or(0);
    if (base < 2 || base > 36) call.out_of_range(*radix, "a radix from 2 to 36");
    return static_cast<int>(base);
}

Value random_below(Call& call, Real limit) {
    if (numbers::sign(limit) <= 0 || !numbers::is_finite(limit))
        call.out_of_range(limit, "a positive number");
    if (limit.value.is(Type::Ratio)) call.wrong_type(limit, "an integer or a float");
    return context_of(call).random().below(call.heap(), limit);
}

constexpr Primitive number_declarations[] = {
    primitive("number?|complex? object", "Whether object is a number.", test<numbers::is_number>)
        .inlined(Intrinsic::IsNumber),
    primitive("real? object", "Whether object is a number with no imaginary part.", test<numbers::is_real>),
    primitive("rational? object", "Whether object is a finite real number.", test<numbers::is_rational>),
    primitive("integer? object", "Whether object is a whole number, such as 2 or 2.0.",
              test<numbers::is_integer>),
    primitive("exact-integer? object", "Whether object is an exact integer.",
              test<numbers::is_exact_integer>),
    primitive("exact-rational? object", "Whether object is an exact integer or ratio.",
              test<numbers::is_exact_rational>),
    primitive(
        "exact-nonnegative-integer? object", "Whether object is an exact integer, 0 or more.",
        [](Call&, Value object) { return numbers::is_exact_integer(object) && numbers::sign(object) >= 0; }),
    primitive("exact? z", "Whether z is exact.", test<numbers::is_exact, Number>),
    primitive("inexact? z", "Whether z is inexact.", [](Call&, Number z) { return !numbers::is_exact(z); }),
    primitive("finite? z", "Whether z is neither infinite nor NaN.", test<numbers::is_finite, Number>),
    primitive("infinite? z", "Whether either part of z is infinite.", test<numbers::is_infinite, Number>),
    primitive("nan? z", "Whether either part of z is +nan.0.", test<numbers::is_nan, Number>),
    primitive("zero? z", "Whether z is zero.", test<numbers::is_zero, Number>).inlined(Intrinsic::IsZero),
    primitive("positive? x", "Whether x is above zero.", [](Call&, Real x) { return numbers::sign(x) > 0; })
        .inlined(Intrinsic::IsPositive),
    primitive("negative? x", "Whether x is below zero.", [](Call&, Real x) { return numbers::sign(x) < 0; })
        .inlined(Intrinsic::IsNegative),
    primitive("odd? n", "Whether the integer n is odd.", test<numbers::is_odd, Integer>)
        .inlined(Intrinsic::IsOdd),
    primitive("even? n", "Whether the integer n is even.",
              [](Call&, Integer n) { return !numbers::is_odd(n); })
        .inlined(Intrinsic::IsEven),

    primitive("= z others", "Whether the numbers are all equal.",
              [](Call& call, Value z, Rest others) {
                  all<Number>(call);
                  return std::all_of(others.begin(), others.end(),
                                     [z](Value other) { return numbers::equal(z, other); });
              })
        .inlined(Intrinsic::NumberEqual),
    primitive("< x others", "Whether each number is less than the next.", in_order<below>)
        .inlined(Intrinsic::Less),
    primitive("> x others", "Whether each number is greater than the next.", in_order<above>)
        .inlined(Intrinsic::Greater),
    primitive("<= x others", "Whether each number is less than or equal to the next.", in_order<not_above>)
        .inlined(Intrinsic::LessOrEqual),
    primitive(">= x others", "Whether each number is greater than or equal to the next.", in_order<not_below>)
        .inlined(Intrinsic::GreaterOrEqual),
    primitive("max x others", "The greatest of the numbers; inexact if any of them is.", extreme<above>),
    primitive("min x others", "The least of the numbers; inexact if any of them is.", extreme<below>),

    primitive("inexact|exact->inexact z", "The float nearest to z.", unary<numbers::to_inexact, Number>),
    primitive("exact|inexact->exact z", "The exact number equal to z.",
              [](Call& call, Number z) {
                  if (!numbers::is_finite(z)) call.out_of_range(z, "a finite number");
                  return numbers::to_exact(call.heap(), z);
              }),

    primitive("number->string z radix", "The numeral for z, in radix 10 unless another is given.",
              [](Call& call, Number z, std::optional<ExactInteger> radix) {
                  return make_string(call.heap(), format_number(z, radix_of(call, radix),
                                                                context_of(call).present_dialect().notation));
              }),
    primitive("string->number string radix", "The number that string spells, or #f if it spells none.",
              [](Call& call, String string, std::optional<ExactInteger> radix) {
                  return parse_number(call.heap(), string.utf8(), radix_of(call, radix))
                      .value_or(Value::boolean(false));
              }),

    primitive("random limit",
              "A random number from 0 up to but not including limit: an exact integer if limit is one, and "
              "otherwise a float. The default limit is 1.0.",
              [](Call& call, std::optional<Real> limit) {
                  return random_below(call, limit.value_or(Real{call.heap().make_float(1)}));
              }),
};

}  // namespace
}  // namespace numeric

Primitives number_primitives() { return numeric::number_declarations; }

}  // namespace triglot::scheme
