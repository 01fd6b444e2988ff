#include "common/data/numbers/number.hpp"

#include <cmath>
#include <cstdlib>
#include <string_view>

#include "common/data/numbers/big.hpp"
#include "common/source/error.hpp"

namespace triglot::numbers {
namespace {

constexpr std::int64_t largest_exact_in_double = std::int64_t{1} << 53;

bool converts_exactly(Value x) { return x.is_small() && std::abs(x.as_small()) <= largest_exact_in_double; }

// All NaNs count as one, since no program can tell them apart.
std::uint64_t identity_of(double x) { return std::isnan(x) ? 1 : std::bit_cast<std::uint64_t>(x) * 3; }

std::partial_ordering reversed(std::partial_ordering order) {
    if (std::is_lt(order)) return std::partial_ordering::greater;
    return std::is_gt(order) ? std::partial_ordering::less : order;
}

std::partial_ordering compare_with_float(Value exact, double x) {
    if (converts_exactly(exact)) return static_cast<double>(exact.as_small()) <=> x;
    if (!std::isfinite(x)) return 0.0 <=> x;
    ScratchRational other;
    mpq_set_d(other.get(), x);
    return mpq_cmp(RationalView(exact).get(), other.get()) <=> 0;
}

Value float_to_exact(Heap& heap, double x) {
    if (!std::isfinite(x)) {
        throw Error(ErrorKind::OutOfRange,
                    std::isnan(x) ? "NaN has no exact value" : "infinity has no exact value");
    }
    if (std::abs(x) <= static_cast<double>(largest_exact_in_double) && std::trunc(x) == x) {
        return Value::small(static_cast<std::int64_t>(x));
    }
    ScratchRational q;
    mpq_set_d(q.get(), x);
    return store(heap, q.get());
}

}  // namespace

bool is_integer(Value value) {
    if (!value.is_float()) return is_exact_integer(value);
    const double x = value.as_float();
    return std::isfinite(x) && std::trunc(x) == x;
}

bool is_rational(Value value) {
    return value.is_float() ? std::isfinite(value.as_float()) : is_exact_rational(value);
}

bool eqv(Value a, Value b) {
    if (a == b) return true;
    if (a.is_float()) return b.is_float() && identity_of(a.as_float()) == identity_of(b.as_float());
    if (!a.is_object() || !b.is(a.header().type())) return false;
    switch (a.header().type()) {
        case Type::BigInteger: return mpz_cmp(IntegerView(a).get(), IntegerView(b).get()) == 0;
        case Type::Ratio:
        case Type::Complex: return eqv(a.slot(0), b.slot(0)) && eqv(a.slot(1), b.slot(1));
        default: return false;
    }
}

bool is_zero(Value z) {
    if (z.is(Type::Complex)) return is_zero(z.slot(0)) && is_zero(z.slot(1));
    return z == Value::small(0) || (z.is_float() && z.as_float() == 0);
}

bool is_nan(Value z) {
    if (z.is(Type::Complex)) return is_nan(z.slot(0)) || is_nan(z.slot(1));
    return z.is_float() && std::isnan(z.as_float());
}

bool is_infinite(Value z) {
    if (z.is(Type::Complex)) return is_infinite(z.slot(0)) || is_infinite(z.slot(1));
    return z.is_float() && std::isinf(z.as_float());
}

bool equal(Value a, Value b) {
    return std::is_eq(compare(real_part(a), real_part(b))) &&
           std::is_eq(compare(imaginary_part(a), imaginary_part(b)));
}

std::size_t hash(Value z) {
    if (z.is_small()) return static_cast<std::size_t>(z.as_small());
    if (z.is_float())
        return static_cast<std::size_t>(std::rotl(identity_of(z.as_float()) * 0x9E3779B97F4A7C15, 32));
    if (!z.is(Type::BigInteger)) return hash(z.slot(0)) * 1'000'003 + hash(z.slot(1));
    const IntegerView n(z);
    const std::string_view bytes(reinterpret_cast<const char*>(n.limbs()), n.size() * sizeof(mp_limb_t));
    return std::hash<std::string_view>{}(bytes) + (n.negative() ? 1 : 0);
}

Value to_inexact(Heap& heap, Value z) {
    if (!is_exact(z)) return z;
    if (!z.is(Type::Complex)) return heap.make_float(to_double(z));
    return make_rectangular(heap, to_inexact(heap, z.slot(0)), z.slot(1));
}

Value to_exact(Heap& heap, Value z) {
    if (is_exact(z)) return z;
    if (z.is_float()) return float_to_exact(heap, z.as_float());
    return make_rectangular(heap, to_exact(heap, z.slot(0)), to_exact(heap, z.slot(1)));
}

Value make_rectangular(Heap& heap, Value real, Value imaginary) {
    if (imaginary == Value::small(0)) return real;
    if (real.is_float() || imaginary.is_float()) {
        real = to_inexact(heap, real);
        imaginary = to_inexact(heap, imaginary);
    }
    return heap.make_object(Type::Complex, {real, imaginary});
}

std::partial_ordering compare(Value a, Value b) {
    if (a.is_small() && b.is_small()) return a.as_small() <=> b.as_small();
    if (b.is_float())
        return a.is_float() ? a.as_float() <=> b.as_float() : compare_with_float(a, b.as_float());
    if (a.is_float()) return reversed(compare_with_float(b, a.as_float()));
    return mpq_cmp(RationalView(a).get(), RationalView(b).get()) <=> 0;
}

int sign(Value x) {
    if (x.is_small()) return int{x.as_small() > 0} - int{x.as_small() < 0};
    if (x.is_float()) return int{x.as_float() > 0} - int{x.as_float() < 0};
    return sign(x.slot(0));  // A ratio's numerator, or a big integer's signed length.
}

double to_double(Value x) {
    if (x.is_small()) return static_cast<double>(x.as_small());
    if (x.is_float()) return x.as_float();
    if (x.is(Type::Ratio) && converts_exactly(x.slot(0)) && converts_exactly(x.slot(1))) {
        return to_double(x.slot(0)) / to_double(x.slot(1));
    }
    return nearest_double(RationalView(x));
}

Value numerator(Heap& heap, Value q) {
    if (q.is_float()) return is_zero(q) ? q : to_inexact(heap, numerator(heap, to_exact(heap, q)));
    return q.is(Type::Ratio) ? q.slot(0) : q;
}

Value denominator(Heap& heap, Value q) {
    if (q.is_float()) return to_inexact(heap, denominator(heap, to_exact(heap, q)));
    return q.is(Type::Ratio) ? q.slot(1) : Value::small(1);
}

Value make_integer(Heap& heap, std::int64_t n) {
    if (Value::fits_small(n)) return Value::small(n);
    return store(heap, IntegerView(n).get());
}

std::optional<std::int64_t> to_int64(Value value) {
    if (value.is_small()) return value.as_small();
    if (!value.is(Type::BigInteger)) return std::nullopt;
    const IntegerView n(value);
    if (n.size() > limbs_in_64_bits) return std::nullopt;
    const std::uint64_t magnitude = join_limbs(n.limbs(), n.size());
    if (magnitude > std::uint64_t{INT64_MAX} + (n.negative() ? 1 : 0)) return std::nullopt;
    return static_cast<std::int64_t>(n.negative() ? -magnitude : magnitude);
}

}  // namespace triglot::numbers
