// Powers, logarithms, trigonometry, sequences and random numbers.
#include <cmath>
#include <numbers>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/functions.hpp"
#include "common/data/numbers/random.hpp"
#include "common/limits/work.hpp"
#include "logo/data/types.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

constexpr double pi = std::numbers::pi;

Value degrees_of(const Call& call, double radians) { return from_real(call.heap(), radians * 180 / pi); }

struct Ratios {
    double sine;
    double cosine;
};

// Measured from the nearest right angle, so that they are exact at each one and lose no digits near it.
Ratios ratios_of(const Call& call, Real degrees) {
    if (!std::isfinite(degrees.value)) call.out_of_range(call[0], "a finite number");
    int right_angles = 0;
    const double radians = std::remquo(degrees.value, 90.0, &right_angles) * pi / 180;
    const double sine = std::sin(radians), cosine = std::cos(radians);
    switch (right_angles & 3) {
        case 0: return {sine, cosine};
        case 1: return {cosine, -sine};
        case 2: return {-sine, -cosine};
        default: return {-cosine, sine};
    }
}

double arctangent(Real x, std::optional<Real> y) {
    return y ? std::atan2(y->value, x.value) : std::atan(x.value);
}

double within_one(const Call& call, Real ratio) {
    if (!(std::abs(ratio.value) <= 1)) call.out_of_range(call[0], "a number from -1 to 1");
    return ratio.value;
}

double natural_logarithm(const Call& call, Number number) {
    if (numbers::sign(number.value) <= 0) call.out_of_range(number.value, "a positive number");
    return numbers::to_double(numbers::log(call.heap(), number.value));
}

Value power(const Call& call, Value base, Value exponent) {
    if (numbers::is_zero(base) && numbers::sign(exponent) < 0)
        call.out_of_range(exponent, "a power of 0 that is not negative");
    if (numbers::sign(base) < 0 && !numbers::is_integer(exponent))
        call.out_of_range(exponent, "a whole power of a negative number");
    if (!base.is_float() && !exponent.is_float() && numbers::sign(exponent) >= 0)
        return numbers::power(call.heap(), base, exponent);
    return from_real(call.heap(), std::pow(to_real(call, base), to_real(call, exponent)));
}

Value integer_sequence(const Call& call, Value from, Value to) {
    Heap& heap = call.heap();
    const double distance = numbers::to_double(numbers::subtract(heap, to, from));
    constexpr double far_too_many = 1e18;
    const std::size_t count = to_size(
        static_cast<std::int64_t>(std::abs(distance) < far_too_many ? std::abs(distance) + 1 : far_too_many));
    heap.check_room(count, 2 * sizeof(Value));
    count_work(count);
    const std::int64_t step = distance < 0 ? -1 : 1;
    const bool are_small = from.is_small() && to.is_small();
    Value sequence = Value::empty_list();
    for (auto index = static_cast<std::int64_t>(count); index-- > 0;) {
        const Value member = are_small ? Value::small(from.as_small() + index * step)
                                       : numbers::add(heap, from, Value::small(index * step));
        sequence = heap.cons(member, sequence);
    }
    return sequence;
}

Value random_between(const Call& call, Value low, Value high) {
    if (std::is_gt(numbers::compare(low, high)))
        call.out_of_range(high, "an end that is not less than the start");
    Heap& heap = call.heap();
    const Value count = numbers::add(heap, numbers::subtract(heap, high, low), Value::small(1));
    return numbers::add(heap, low, context_of(call).random().below(heap, count));
}

constexpr Primitive mathematics_declarations[] = {
    primitive("sqrt number", "The square root.",
              [](Call& call, Number number) -> Value {
                  if (numbers::sign(number.value) < 0)
                      call.out_of_range(number.value, "a number that is not negative");
                  if (number.value.is(Type::BigInteger)) return numbers::sqrt(call.heap(), number.value);
                  return from_real(call.heap(), std::sqrt(to_real(call, number.value)));
              }),
    primitive("power base exponent", "The base raised to the exponent.",
              [](Call& call, Number base, Number exponent) -> Value {
                  return power(call, base.value, exponent.value);
              }),
    primitive(
        "exp number", "e raised to the number.",
        [](Call& call, Real number) -> Value { return from_real(call.heap(), std::exp(number.value)); }),
    primitive("ln number", "The natural logarithm.",
              [](Call& call, Number number) -> Value {
                  return from_real(call.heap(), natural_logarithm(call, number));
              }),
    primitive("log10 number", "The logarithm to base 10.",
              [](Call& call, Number number) -> Value {
                  const double natural = natural_logarithm(call, number), x = to_real(call, number.value);
                  return from_real(call.heap(),
                                   std::isfinite(x) ? std::log10(x) : natural / std::numbers::ln10);
              }),
    primitive("pi", "The ratio of a circle's circumference to its diameter.",
              [](Call& call) -> Value { return call.heap().make_float(pi); }),
    primitive("sin degrees", "The sine of an angle in degrees.",
              [](Call& call, Real degrees) -> Value {
                  return from_real(call.heap(), ratios_of(call, degrees).sine);
              }),
    primitive("cos degrees", "The cosine of an angle in degrees.",
              [](Call& call, Real degrees) -> Value {
                  return from_real(call.heap(), ratios_of(call, degrees).cosine);
              }),
    primitive("tan degrees", "The tangent of an angle in degrees.",
              [](Call& call, Real degrees) -> Value {
                  const Ratios ratios = ratios_of(call, degrees);
                  if (ratios.cosine == 0) call.out_of_range(call[0], "an angle whose cosine is not 0");
                  return from_real(call.heap(), ratios.sine / ratios.cosine);
              }),
    primitive(
        "arcsin number", "The angle in degrees that has this sine.",
        [](Call& call, Real ratio) -> Value { return degrees_of(call, std::asin(within_one(call, ratio))); }),
    primitive(
        "arccos number", "The angle in degrees that has this cosine.",
        [](Call& call, Real ratio) -> Value { return degrees_of(call, std::acos(within_one(call, ratio))); }),
    primitive("arctan x y",
              "The angle in degrees whose tangent is x; or with two inputs, the angle of the point (x, y).",
              [](Call& call, Real x, std::optional<Real> y) -> Value {
                  return degrees_of(call, arctangent(x, y));
              }),
    primitive(
        "radsin radians", "The sine of an angle in radians.",
        [](Call& call, Real radians) -> Value { return from_real(call.heap(), std::sin(radians.value)); }),
    primitive(
        "radcos radians", "The cosine of an angle in radians.",
        [](Call& call, Real radians) -> Value { return from_real(call.heap(), std::cos(radians.value)); }),
    primitive("radarctan x y", "Like arctan, in radians.",
              [](Call& call, Real x, std::optional<Real> y) -> Value {
                  return from_real(call.heap(), arctangent(x, y));
              }),
    primitive("iseq from to", "A list that counts up or down by ones.",
              [](Call& call, Number from, Number to) -> Value {
                  return integer_sequence(call, from.value, to.value);
              }),
    primitive("rseq from to count", "A list of so many evenly spaced numbers.",
              [](Call& call, Real from, Real to, Whole count) -> Value {
                  if (count.value < 0) call.out_of_range(call[2], "a count that is not negative");
                  call.heap().check_room(to_size(count.value), 2 * sizeof(Value));
                  count_work(count.value);
                  const auto gaps = static_cast<double>(std::max<std::int64_t>(count.value - 1, 1));
                  ListBuilder sequence(call.heap());
                  for (std::int64_t index = 0; index < count.value; ++index) {
                      sequence.add(from_real(call.heap(), from.value + static_cast<double>(index) *
                                                                           (to.value - from.value) / gaps));
                  }
                  return sequence.finish();
              }),
    primitive(
        "random|rand limit end",
        "A random whole number from 0 to just below the limit; or with two inputs, from one to the other.",
        [](Call& call, Integer limit, std::optional<Integer> end) -> Value {
            if (end) return random_between(call, limit.value, end->value);
            if (numbers::sign(limit.value) <= 0) call.out_of_range(limit.value, "a positive whole number");
            return context_of(call).random().below(call.heap(), limit.value);
        }),
    primitive("rerandom seed",
              "Starts the random numbers again, so that they repeat. Each seed has its own sequence.",
              [](Call& call, std::optional<Whole> seed) {
                  context_of(call).reseed(seed ? static_cast<std::uint64_t>(seed->value) : 1);
              }),
};

}  // namespace

Primitives mathematics_primitives() { return mathematics_declarations; }

}  // namespace triglot::logo
