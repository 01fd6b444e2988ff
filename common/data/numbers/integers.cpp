#include "common/data/numbers/integers.hpp"

#include <cmath>
#include <numeric>

#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/big.hpp"

namespace triglot::numbers {
namespace {

using SmallOperation = std::int64_t (*)(std::int64_t, std::int64_t);

// An operation in its two forms. Floats take the exact route, so that they are rounded only once.
Value operate(Heap& heap, Value a, Value b, SmallOperation on_small, IntegerOperation on_big) {
    if (a.is_small() && b.is_small()) return make_integer(heap, on_small(a.as_small(), b.as_small()));
    if (!a.is_float() && !b.is_float()) return compute(heap, on_big, a, b);
    return to_inexact(heap, operate(heap, to_exact(heap, a), to_exact(heap, b), on_small, on_big));
}

Value divisor(Value d) {
    if (is_zero(d)) refuse_division_by_zero();
    return d;
}

// C++ rounds toward zero, which differs from rounding down only here.
bool rounded_up(std::int64_t n, std::int64_t d) { return n % d != 0 && (n < 0) != (d < 0); }

}  // namespace

Value quotient(Heap& heap, Value n, Value d) {
    return operate(
        heap, n, divisor(d), [](auto x, auto y) { return x / y; }, mpz_tdiv_q);
}

Value remainder(Heap& heap, Value n, Value d) {
    return operate(
        heap, n, divisor(d), [](auto x, auto y) { return x % y; }, mpz_tdiv_r);
}

Value floor_quotient(Heap& heap, Value n, Value d) {
    return operate(
        heap, n, divisor(d), [](auto x, auto y) { return x / y - (rounded_up(x, y) ? 1 : 0); }, mpz_fdiv_q);
}

Value modulo(Heap& heap, Value n, Value d) {
    return operate(
        heap, n, divisor(d), [](auto x, auto y) { return x % y + (rounded_up(x, y) ? y : 0); }, mpz_fdiv_r);
}

Value gcd(Heap& heap, Value a, Value b) {
    return operate(
        heap, a, b, [](auto x, auto y) { return std::gcd(x, y); }, mpz_gcd);
}

Value lcm(Heap& heap, Value a, Value b) {
    const Value common = gcd(heap, a, b);
    if (is_zero(common)) return common;
    return absolute(heap, multiply(heap, quotient(heap, a, common), b));
}

bool is_odd(Value n) {
    if (n.is_small()) return n.as_small() % 2 != 0;
    return n.is_float() ? std::fmod(n.as_float(), 2) != 0 : IntegerView(n).limbs()[0] % 2 != 0;
}

Value integer_sqrt(Heap& heap, Value n) {
    ScratchInteger root;
    mpz_sqrt(root.get(), IntegerView(n).get());
    return store(heap, root.get());
}

Value bit_and(Heap& heap, Value a, Value b) {
    return operate(
        heap, a, b, [](auto x, auto y) { return x & y; }, mpz_and);
}

Value bit_or(Heap& heap, Value a, Value b) {
    return operate(
        heap, a, b, [](auto x, auto y) { return x | y; }, mpz_ior);
}

Value bit_xor(Heap& heap, Value a, Value b) {
    return operate(
        heap, a, b, [](auto x, auto y) { return x ^ y; }, mpz_xor);
}

Value bit_not(Heap& heap, Value n) { return subtract(heap, Value::small(-1), n); }

Value shift_left(Heap& heap, Value n, Value count) {
    if (is_zero(n)) return n;
    const auto length = static_cast<double>(bit_length(n));
    const double places = to_double(count);
    if (-places >= length) return Value::small(sign(n) < 0 ? -1 : 0);
    if (n.is_small() && places <= 0) return Value::small(n.as_small() >> -count.as_small());
    if (n.is_small() && length + places < 62) return Value::small(n.as_small() << count.as_small());

    check_bits(heap, length + places);
    ScratchInteger result;
    const auto shift = places < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp;
    shift(result.get(), IntegerView(n).get(), static_cast<mp_bitcnt_t>(std::abs(count.as_small())));
    return store(heap, result.get());
}

std::size_t bit_length(Value n) {
    if (n.is_small()) return 64 - std::countl_zero(static_cast<std::uint64_t>(std::abs(n.as_small())));
    return IntegerView(n).bits();
}

std::size_t bit_count(Value n) {
    const IntegerView view(n);
    return mpz_hamdist(view.get(), IntegerView(Value::small(view.negative() ? -1 : 0)).get());
}

}  // namespace triglot::numbers
