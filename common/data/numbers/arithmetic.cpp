#include "common/data/numbers/arithmetic.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "common/data/numbers/big.hpp"
#include "common/data/numbers/inexact_complex.hpp"
#include "common/data/numbers/integers.hpp"

namespace triglot::numbers {
namespace {

// The floors of the tower. An operation works on the higher of its operands' levels.
enum class Level : std::uint8_t { Small, Big, Ratio, Float, Complex };

Level level(Value z) {
    if (z.is_small()) return Level::Small;
    if (z.is_float()) return Level::Float;
    if (z.is(Type::BigInteger)) return Level::Big;
    return z.is(Type::Ratio) ? Level::Ratio : Level::Complex;
}

Level level(Value a, Value b) { return std::max(level(a), level(b)); }

// Before it cancels, a result has at most the bits of both operands, which are within the limit.
Value compute_ratio(Heap& heap, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Value a, Value b) {
    const RationalView left(a), right(b);
    heap.check_room(left.top.size() + left.bottom.size() + right.top.size() + right.bottom.size(),
                    sizeof(mp_limb_t));
    ScratchRational result;
    operation(result.get(), left.get(), right.get());
    return store(heap, result.get());
}

Value divide_small(Heap& heap, std::int64_t n, std::int64_t d) {
    if (n % d == 0) return make_integer(heap, n / d);
    const std::int64_t common = d < 0 ? -std::gcd(n, d) : std::gcd(n, d);
    return heap.make_object(Type::Ratio, {make_integer(heap, n / common), make_integer(heap, d / common)});
}

using Operation = Value (*)(Heap&, Value, Value);

// Grouping does not matter to exact numbers, and halving keeps most partial results short.
Value combine_in_halves(Heap& heap, Operation operation, std::span<const Value> operands) {
    if (operands.size() == 1) return operands[0];
    const std::size_t half = operands.size() / 2;
    return operation(heap, combine_in_halves(heap, operation, operands.first(half)),
                     combine_in_halves(heap, operation, operands.subspan(half)));
}

Value combine(Heap& heap, Operation operation, std::span<const Value> operands) {
    if (operands.size() == 2) return operation(heap, operands[0], operands[1]);
    const auto first_inexact = std::find_if_not(operands.begin(), operands.end(), is_exact);
    const std::size_t leading = std::max<std::size_t>(first_inexact - operands.begin(), 1);
    Value result = combine_in_halves(heap, operation, operands.first(leading));
    for (const Value operand : operands.subspan(leading)) result = operation(heap, result, operand);
    return result;
}

// Applies an operation to both parts of z, with a real operand.
Value scale_parts(Heap& heap, Operation operation, Value z, Value x) {
    return make_rectangular(heap, operation(heap, real_part(z), x), operation(heap, imaginary_part(z), x));
}

Value multiply_complex(Heap& heap, Value a, Value b) {
    if (is_real(a)) return scale_parts(heap, multiply, b, a);
    if (is_real(b)) return scale_parts(heap, multiply, a, b);
    if (!is_exact(a) || !is_exact(b)) return make_complex(heap, to_complex(a) * to_complex(b));
    const auto product = [&](std::size_t i, std::size_t j) { return multiply(heap, a.slot(i), b.slot(j)); };
    return make_rectangular(heap, subtract(heap, product(0, 0), product(1, 1)),
                            add(heap, product(0, 1), product(1, 0)));
}

Value divide_complex(Heap& heap, Value a, Value b) {
    if (is_real(b)) return scale_parts(heap, divide, a, b);
    if (!is_exact(a) || !is_exact(b)) return make_complex(heap, to_complex(a) / to_complex(b));
    const Value conjugate = make_rectangular(heap, real_part(b), negate(heap, imaginary_part(b)));
    return divide(heap, multiply(heap, a, conjugate), multiply(heap, b, conjugate));
}

double round_float(double x, Rounding rounding) {
    switch (rounding) {
        case Rounding::Floor: return std::floor(x);
        case Rounding::Ceiling: return std::ceil(x);
        case Rounding::Truncate: return std::trunc(x);
        case Rounding::HalfToEven: return std::nearbyint(x);
        default: return std::round(x);
    }
}

// Whether a ratio, which lies strictly above its floor, goes up to the next integer.
bool rounds_up(Heap& heap, Value ratio, Value floor, Rounding rounding) {
    if (rounding == Rounding::Floor || rounding == Rounding::Ceiling) return rounding == Rounding::Ceiling;
    if (rounding == Rounding::Truncate) return sign(ratio) < 0;
    if (ratio.slot(1) == Value::small(2))
        return rounding == Rounding::HalfToEven ? is_odd(floor) : sign(ratio) > 0;
    const Value rest = modulo(heap, ratio.slot(0), ratio.slot(1));
    return std::is_gt(compare(rest, subtract(heap, ratio.slot(1), rest)));
}

// For 0 < low <= high. Follows the continued fraction that the two share, to where they part.
Value simplest_between(Heap& heap, Value low, Value high) {
    Value top = one, older_top = zero, bottom = zero, older_bottom = one;
    while (true) {
        const Value ceiling = round(heap, low, Rounding::Ceiling);
        const bool last = std::is_lteq(compare(ceiling, high));
        const Value term = last ? ceiling : subtract(heap, ceiling, one);
        older_top = std::exchange(top, add(heap, multiply(heap, term, top), older_top));
        older_bottom = std::exchange(bottom, add(heap, multiply(heap, term, bottom), older_bottom));
        if (last) return divide(heap, top, bottom);
        const Value next_low = divide(heap, one, subtract(heap, high, term));
        high = divide(heap, one, subtract(heap, low, term));
        low = next_low;
    }
}

}  // namespace

Value add(Heap& heap, Value a, Value b) {
    switch (level(a, b)) {
        case Level::Small: return make_integer(heap, a.as_small() + b.as_small());
        case Level::Big: return add_integers(heap, a, b, false);
        case Level::Ratio: return compute_ratio(heap, mpq_add, a, b);
        case Level::Float: return heap.make_float(to_double(a) + to_double(b));
        default:
            return make_rectangular(heap, add(heap, real_part(a), real_part(b)),
                                    add(heap, imaginary_part(a), imaginary_part(b)));
    }
}

Value subtract(Heap& heap, Value a, Value b) {
    switch (level(a, b)) {
        case Level::Small: return make_integer(heap, a.as_small() - b.as_small());
        case Level::Big: return add_integers(heap, a, b, true);
        case Level::Ratio: return compute_ratio(heap, mpq_sub, a, b);
        case Level::Float: return heap.make_float(to_double(a) - to_double(b));
        default:
            return make_rectangular(heap, subtract(heap, real_part(a), real_part(b)),
                                    subtract(heap, imaginary_part(a), imaginary_part(b)));
    }
}

Value multiply(Heap& heap, Value a, Value b) {
    switch (level(a, b)) {
        case Level::Small:
            if (std::int64_t n = 0; !__builtin_mul_overflow(a.as_small(), b.as_small(), &n)) {
                return make_integer(heap, n);
            }
            [[fallthrough]];
        case Level::Big: return multiply_integers(heap, a, b);
        case Level::Ratio: return compute_ratio(heap, mpq_mul, a, b);
        case Level::Float: return heap.make_float(to_double(a) * to_double(b));
        default: return multiply_complex(heap, a, b);
    }
}

Value divide(Heap& heap, Value a, Value b) {
    if (b == zero) refuse_division_by_zero();
    switch (level(a, b)) {
        case Level::Small: return divide_small(heap, a.as_small(), b.as_small());
        case Level::Big:
        case Level::Ratio: return compute_ratio(heap, mpq_div, a, b);
        case Level::Float: return heap.make_float(to_double(a) / to_double(b));
        default: return divide_complex(heap, a, b);
    }
}

Value negate(Heap& heap, Value z) {
    switch (level(z)) {
        case Level::Small:
        case Level::Big: return subtract(heap, zero, z);
        case Level::Ratio: return heap.make_object(Type::Ratio, {negate(heap, z.slot(0)), z.slot(1)});
        case Level::Float: return heap.make_float(-z.as_float());
        default: return make_rectangular(heap, negate(heap, z.slot(0)), negate(heap, z.slot(1)));
    }
}

Value absolute(Heap& heap, Value x) {
    if (x.is_float()) return heap.make_float(std::abs(x.as_float()));
    return sign(x) < 0 ? negate(heap, x) : x;
}

Value sum(Heap& heap, std::span<const Value> terms) {
    return terms.empty() ? zero : combine(heap, add, terms);
}

Value product(Heap& heap, std::span<const Value> factors) {
    return factors.empty() ? one : combine(heap, multiply, factors);
}

Value round(Heap& heap, Value x, Rounding rounding) {
    if (x.is_float()) return heap.make_float(round_float(x.as_float(), rounding));
    if (!x.is(Type::Ratio)) return x;
    const Value floor = floor_quotient(heap, x.slot(0), x.slot(1));
    return rounds_up(heap, x, floor, rounding) ? add(heap, floor, one) : floor;
}

Value rationalize(Heap& heap, Value x, Value tolerance) {
    if (is_nan(tolerance)) return tolerance;
    if (is_infinite(tolerance)) return heap.make_float(is_finite(x) ? 0.0 : std::nan(""));
    if (!is_finite(x)) return x;
    if (x.is_float() || tolerance.is_float()) {
        return to_inexact(heap, rationalize(heap, to_exact(heap, x), to_exact(heap, tolerance)));
    }
    const Value size = absolute(heap, x), margin = absolute(heap, tolerance);
    if (margin == zero) return x;
    if (std::is_lteq(compare(size, margin))) return zero;
    const Value simplest = simplest_between(heap, subtract(heap, size, margin), add(heap, size, margin));
    return sign(x) < 0 ? negate(heap, simplest) : simplest;
}

}  // namespace triglot::numbers
