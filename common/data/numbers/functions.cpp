#include "common/data/numbers/functions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/big.hpp"
#include "common/data/numbers/inexact_complex.hpp"
#include "common/data/numbers/integers.hpp"

namespace triglot::numbers {
namespace {

// True for an exact number that a double would turn into infinity or zero, or hold only roughly.
bool needs_scaling(Value x, double rounded) { return !std::isnormal(rounded) && !x.is_float() && x != zero; }

bool needs_scaling(Value z) {
    return needs_scaling(z, z.is(Type::Complex) ? std::abs(to_complex(z)) : to_double(z)) && is_exact(z);
}

// True of -0.0 too, which lies on the negative side of the branch cuts.
bool has_minus_sign(Value x) { return x.is_float() ? !is_nan(x) && std::signbit(x.as_float()) : sign(x) < 0; }

Scaled scale_real(Value x) {
    if (!x.is_float()) return x == zero ? Scaled{0, 0} : scale(RationalView(x));
    int exponent = 0;
    const double fraction = std::frexp(x.as_float(), &exponent);
    return {fraction, exponent};
}

// The angle depends only on the ratio of y to x, which a double may hold when it can hold neither.
double real_atan2(Value y, Value x) {
    const double rounded_y = to_double(y), rounded_x = to_double(x);
    if (!needs_scaling(y, rounded_y) && !needs_scaling(x, rounded_x)) return std::atan2(rounded_y, rounded_x);
    constexpr long beyond_any_double = 5000;
    const Scaled up = scale_real(y), across = scale_real(x);
    const long twos = std::isnormal(across.fraction) ? up.exponent - across.exponent : 0;
    const int shift = static_cast<int>(std::clamp(twos, -beyond_any_double, beyond_any_double));
    return std::atan2(std::ldexp(up.fraction, shift), across.fraction);
}

// Of a real number that is not negative.
double real_log2(Value x) {
    const double rounded = to_double(x);
    if (!needs_scaling(x, rounded)) return std::log2(rounded);
    const Scaled scaled = scale(RationalView(x));
    return std::log2(scaled.fraction) + static_cast<double>(scaled.exponent);
}

double real_log(Value x) {
    const double rounded = to_double(x);
    return needs_scaling(x, rounded) ? real_log2(x) * std::numbers::ln2 : std::log(rounded);
}

double real_power(Value base, double exponent) {
    const double rounded = to_double(base);
    if (!needs_scaling(base, rounded) || !std::isfinite(exponent)) return std::pow(rounded, exponent);
    const Scaled scaled = scale(RationalView(base));
    const double twos =
        (std::log2(std::abs(scaled.fraction)) + static_cast<double>(scaled.exponent)) * exponent;
    return std::pow(sign(base), exponent) * std::exp2(twos);
}

double real_sqrt(Value x) {
    const double rounded = to_double(x);
    if (!needs_scaling(x, rounded)) return std::sqrt(rounded);
    const Scaled scaled = scale(RationalView(x));
    const double fraction = std::ldexp(scaled.fraction, static_cast<int>(scaled.exponent % 2));
    return std::ldexp(std::sqrt(fraction), static_cast<int>(scaled.exponent / 2));
}

// The root of an exact rational that is not negative, if that root is rational too.
std::optional<Value> exact_root(Heap& heap, Value q, Value degree) {
    if (q == zero || q == one) return q;
    if (!degree.is_small() || degree.as_small() > static_cast<std::int64_t>(most_integer_bits))
        return std::nullopt;
    const RationalView view(q);
    if (degree == Value::small(2) && mpz_perfect_square_p(view.top.get()) == 0) return std::nullopt;
    const auto n = static_cast<unsigned long>(degree.as_small());
    ScratchRational root;
    if (mpz_root(mpq_numref(root.get()), view.top.get(), n) == 0 ||
        mpz_root(mpq_denref(root.get()), view.bottom.get(), n) == 0) {
        return std::nullopt;
    }
    return store(heap, root.get());
}

// The exponents of these three are exact integers, and not negative.

Value power_by_squaring(Heap& heap, Value base, Value exponent) {
    const IntegerView bits(exponent);
    Value result = one;
    for (std::size_t bit = bits.bits(); bit-- > 0;) {
        result = multiply(heap, result, result);
        if (mpz_tstbit(bits.get(), bit) != 0) result = multiply(heap, result, base);
    }
    return result;
}

Value integer_power(Heap& heap, Value base, Value exponent) {
    if (bit_length(base) <= 1) return base == Value::small(-1) && !is_odd(exponent) ? one : base;
    const double times = to_double(exponent);
    if (static_cast<double>(bit_length(base)) * times < 128) return power_by_squaring(heap, base, exponent);
    check_bits(heap, real_log2(absolute(heap, base)) * times);
    ScratchInteger result;
    mpz_pow_ui(result.get(), IntegerView(base).get(), static_cast<unsigned long>(exponent.as_small()));
    return store(heap, result.get());
}

Value natural_power(Heap& heap, Value base, Value exponent) {
    if (exponent == zero) return one;
    if (base.is(Type::Complex)) return power_by_squaring(heap, base, exponent);
    if (!base.is(Type::Ratio)) return integer_power(heap, base, exponent);
    return heap.make_object(Type::Ratio, {integer_power(heap, base.slot(0), exponent),
                                          integer_power(heap, base.slot(1), exponent)});
}

Value whole_power(Heap& heap, Value base, Value exponent) {
    if (base.is_float()) {
        // A long exponent loses its last bit as a double, and that bit decides the sign.
        const double size = std::pow(std::abs(base.as_float()), to_double(exponent));
        return heap.make_float(is_odd(exponent) ? std::copysign(size, base.as_float()) : size);
    }
    const Value result = natural_power(heap, base, absolute(heap, exponent));
    return sign(exponent) < 0 ? divide(heap, one, result) : result;
}

Value squared_magnitude(Heap& heap, Value z) {
    const Value x = real_part(z), y = imaginary_part(z);
    return add(heap, multiply(heap, x, x), multiply(heap, y, y));
}

// Halves the angle: the root of a + bi is x + (b / 2x)i, where x² = (|a + bi| + a) / 2.
std::optional<Value> exact_complex_sqrt(Heap& heap, Value z) {
    const Value radius = magnitude(heap, z);
    if (!is_exact(radius)) return std::nullopt;
    const Value x = sqrt(heap, divide(heap, add(heap, radius, real_part(z)), Value::small(2)));
    if (!is_exact(x)) return std::nullopt;
    return make_rectangular(heap, x, divide(heap, imaginary_part(z), add(heap, x, x)));
}

// `function` takes a double or a std::complex.
template <class Function>
Value evaluate(Heap& heap, Value z, Function function) {
    return is_real(z) ? heap.make_float(function(to_double(z))) : make_complex(heap, function(to_complex(z)));
}

// Beyond ±1, asin and acos of a real number lie on a branch cut. This picks the side that their
// definitions by logarithms give: below the cut on the right, and above it on the left.
Value beside_cut(Heap& heap, Value z) {
    if (!is_real(z) || is_nan(z) || std::abs(to_double(z)) <= 1) return z;
    return make_complex(heap, {to_double(z), sign(z) > 0 ? -0.0 : 0.0});
}

// A double may not hold it, and some C++ libraries lose all the digits of its arc cosine.
bool is_huge(Value z) {
    return is_real(z) && std::abs(to_double(z)) > 1e8 && (is_exact(z) || std::isfinite(to_double(z)));
}

// So far along the cut, the imaginary part is log 2x to within rounding.
Complex asin_of_huge(Heap& heap, Value x) {
    const double height = real_log(absolute(heap, x)) + std::numbers::ln2;
    return Complex(std::numbers::pi / 2, -height) * static_cast<double>(sign(x));
}

}  // namespace

Value power(Heap& heap, Value base, Value exponent) {
    if (is_exact_integer(exponent)) return whole_power(heap, base, exponent);
    if (exponent.is(Type::Ratio) && is_exact_rational(base) && sign(base) >= 0) {
        if (const auto root = exact_root(heap, base, exponent.slot(1))) {
            return whole_power(heap, *root, exponent.slot(0));
        }
    }
    if (exponent.is(Type::Ratio) && exponent.slot(1) == Value::small(2) && is_real(base) && sign(base) < 0) {
        return whole_power(heap, sqrt(heap, base), exponent.slot(0));
    }
    if (is_real(base) && is_real(exponent) &&
        (sign(base) >= 0 || is_integer(exponent) || !is_finite(exponent))) {
        return heap.make_float(real_power(base, to_double(exponent)));
    }
    if (is_zero(base)) {
        if (is_zero(exponent)) return heap.make_float(1);
        if (sign(real_part(exponent)) <= 0) refuse_division_by_zero();
        return is_exact(exponent) ? base : heap.make_float(0);
    }
    return exp(heap, multiply(heap, exponent, log(heap, base)));
}

Value sqrt(Heap& heap, Value z) {
    if (z.is(Type::Complex)) {
        if (const auto root = is_exact(z) ? exact_complex_sqrt(heap, z) : std::nullopt) return *root;
        if (needs_scaling(z)) {
            const double radius = real_power(squared_magnitude(heap, z), 0.25);
            return make_complex(heap, std::polar(radius, real_atan2(imaginary_part(z), real_part(z)) / 2));
        }
        // The principal root is never below zero on the imaginary axis.
        const Complex root = std::sqrt(to_complex(z));
        return make_complex(heap, root.real() == 0 ? Complex(0, std::abs(root.imag())) : root);
    }
    if (sign(z) < 0) return make_rectangular(heap, zero, sqrt(heap, negate(heap, z)));
    if (z.is_small()) {
        const double root = std::sqrt(to_double(z));
        const std::int64_t whole = std::llround(root);
        return whole * whole == z.as_small() ? Value::small(whole) : heap.make_float(root);
    }
    if (const auto root = z.is_float() ? std::nullopt : exact_root(heap, z, Value::small(2))) return *root;
    return heap.make_float(real_sqrt(z));
}

Value exp(Heap& heap, Value z) {
    return z == zero ? one : evaluate(heap, z, [](auto x) { return std::exp(x); });
}

Value log(Heap& heap, Value z) {
    if (z == one) return zero;
    if (z.is(Type::Complex)) {
        if (!needs_scaling(z)) return make_complex(heap, std::log(to_complex(z)));
        const Value x = real_part(z), y = imaginary_part(z);
        return make_complex(heap, {real_log(squared_magnitude(heap, z)) / 2, real_atan2(y, x)});
    }
    if (has_minus_sign(z)) return make_complex(heap, {real_log(negate(heap, z)), std::numbers::pi});
    return heap.make_float(real_log(z));
}

// The usual bases have functions of their own, which are exact on their powers.
Value log(Heap& heap, Value z, Value base) {
    if (is_real(z) && sign(z) > 0) {
        if (equal(base, Value::small(2))) return heap.make_float(real_log2(z));
        if (equal(base, Value::small(10)) && !needs_scaling(z, to_double(z))) {
            return heap.make_float(std::log10(to_double(z)));
        }
    }
    return divide(heap, log(heap, z), log(heap, base));
}

Value sin(Heap& heap, Value z) {
    return z == zero ? zero : evaluate(heap, z, [](auto x) { return std::sin(x); });
}

Value cos(Heap& heap, Value z) {
    return z == zero ? one : evaluate(heap, z, [](auto x) { return std::cos(x); });
}

Value tan(Heap& heap, Value z) {
    return z == zero ? zero : evaluate(heap, z, [](auto x) { return std::tan(x); });
}

Value asin(Heap& heap, Value z) {
    if (is_huge(z)) return make_complex(heap, asin_of_huge(heap, z));
    return z == zero ? zero : evaluate(heap, beside_cut(heap, z), [](auto x) { return std::asin(x); });
}

Value acos(Heap& heap, Value z) {
    if (is_huge(z)) return make_complex(heap, std::numbers::pi / 2 - asin_of_huge(heap, z));
    return z == one ? zero : evaluate(heap, beside_cut(heap, z), [](auto x) { return std::acos(x); });
}

Value atan(Heap& heap, Value z) {
    return z == zero ? zero : evaluate(heap, z, [](auto x) { return std::atan(x); });
}

Value atan(Heap& heap, Value y, Value x) {
    if (y == zero && is_exact(x) && sign(x) >= 0) return zero;
    return heap.make_float(real_atan2(y, x));
}

Value make_polar(Heap& heap, Value radius, Value radians) {
    if (radians == zero || radius == zero) return radius;
    const double length = to_double(radius), turn = to_double(radians);
    return make_complex(heap, {length * std::cos(turn), length * std::sin(turn)});
}

Value magnitude(Heap& heap, Value z) {
    if (is_real(z)) return absolute(heap, z);
    if (!is_exact(z)) return heap.make_float(std::abs(to_complex(z)));
    return sqrt(heap, squared_magnitude(heap, z));
}

Value angle(Heap& heap, Value z) {
    if (is_real(z) && !is_nan(z)) return has_minus_sign(z) ? heap.make_float(std::numbers::pi) : zero;
    return atan(heap, imaginary_part(z), real_part(z));
}

}  // namespace triglot::numbers
