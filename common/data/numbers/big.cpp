#include "common/data/numbers/big.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/limits/work.hpp"
#include "common/source/error.hpp"

namespace triglot::numbers {
namespace {

constexpr long double_precision = std::numeric_limits<double>::digits;
constexpr long lowest_double_bit = std::numeric_limits<double>::min_exponent - double_precision;

// Limbs, with no zero at the top, as a small integer if they fit in one.
std::optional<Value> to_small(const mp_limb_t* limbs, mp_size_t size, bool negative) {
    if (size > limbs_in_64_bits) return std::nullopt;
    const std::uint64_t magnitude = join_limbs(limbs, size);
    if (magnitude > std::uint64_t{Value::largest_small} + (negative ? 1 : 0)) return std::nullopt;
    const auto n = static_cast<std::int64_t>(magnitude);
    return Value::small(negative ? -n : n);
}

// Work is counted in digits of 64 bits, whatever the size of a limb.
std::uint64_t digits_in(mp_size_t limbs) {
    return static_cast<std::uint64_t>((limbs + limbs_in_64_bits - 1) / limbs_in_64_bits);
}

// A big integer whose limbs are being filled in.
class NewInteger {
public:
    NewInteger(Heap& heap, mp_size_t size)
        : object_(heap.make_raw_object(Type::BigInteger, {Value()}, size * sizeof(mp_limb_t))), size_(size) {}

    mp_limb_t* limbs() const { return reinterpret_cast<mp_limb_t*>(object_.raw_bytes()); }

    Value finish(const Heap& heap, bool negative) {
        while (size_ > 0 && limbs()[size_ - 1] == 0) --size_;
        if (const auto small = to_small(limbs(), size_, negative)) return *small;
        if (size_ * GMP_NUMB_BITS > static_cast<mp_size_t>(most_integer_bits)) {
            check_bits(heap, static_cast<double>(size_ * GMP_NUMB_BITS));
        }
        object_.slot(0) = Value::small(negative ? -size_ : size_);
        return object_;
    }

private:
    Value object_;
    mp_size_t size_;
};

// Rounds n × 2^exponent, where n is positive. `sticky` says that the true value is a little greater.
double round_to_double(mpz_srcptr n, long exponent, bool sticky) {
    const auto bits = static_cast<long>(mpz_sizeinbase(n, 2));
    const long dropped = std::max(bits - double_precision, lowest_double_bit - exponent);
    ScratchInteger kept;
    mpz_tdiv_q_2exp(kept.get(), n, dropped);
    std::uint64_t significand =
        join_limbs(mpz_limbs_read(kept.get()), static_cast<mp_size_t>(mpz_size(kept.get())));
    const bool half = mpz_tstbit(n, dropped - 1) != 0;
    const bool more = sticky || static_cast<long>(mpz_scan1(n, 0)) < dropped - 1;
    if (half && (more || significand % 2 == 1)) ++significand;
    return std::ldexp(static_cast<double>(significand), static_cast<int>(dropped + exponent));
}

}  // namespace

void prepare_for_limbs(mp_size_t size) {
    constexpr std::size_t working_copies = 10;  // Enough for a product, a quotient or a numeral.
    constexpr mp_size_t least_worth_trying = 16 * always_safe_limbs;
    poll_limits();
    if (size < least_worth_trying) return;
    ::operator delete(::operator new(working_copies * sizeof(mp_limb_t) * static_cast<std::size_t>(size)));
}

void check_bits(const Heap& heap, double bits) {
    if (bits > static_cast<double>(most_integer_bits)) {
        throw Error(ErrorKind::TooLarge, "the result is too large: an exact integer may have at most " +
                                             std::to_string(most_integer_bits) + " bits");
    }
    const auto bytes = static_cast<std::size_t>(std::max(bits, 0.0)) / 8;
    heap.check_room(bytes);
    prepare_for_limbs(static_cast<mp_size_t>(bytes / sizeof(mp_limb_t)));
}

void refuse_division_by_zero() { throw Error(ErrorKind::DivisionByZero, "division by zero"); }

Value store(Heap& heap, mpz_srcptr n) {
    const auto size = static_cast<mp_size_t>(mpz_size(n));
    if (const auto small = to_small(mpz_limbs_read(n), size, mpz_sgn(n) < 0)) return *small;
    count_digit_work(digits_in(size));
    NewInteger copy(heap, size);
    std::copy_n(mpz_limbs_read(n), size, copy.limbs());
    return copy.finish(heap, mpz_sgn(n) < 0);
}

Value store(Heap& heap, mpq_srcptr q) {
    const Value top = store(heap, mpq_numref(q));
    const Value bottom = store(heap, mpq_denref(q));
    return bottom == Value::small(1) ? top : heap.make_object(Type::Ratio, {top, bottom});
}

Value compute(Heap& heap, IntegerOperation operation, Value a, Value b) {
    ScratchInteger result;
    const IntegerView left(a), right(b);
    count_digit_work(digits_in(std::max(left.size(), right.size())));
    operation(result.get(), left.get(), right.get());
    return store(heap, result.get());
}

Value add_integers(Heap& heap, Value a, Value b, bool negate_b) {
    const IntegerView left(a), right(b);
    const bool right_negative = right.negative() != negate_b;
    const bool left_is_larger = mpz_cmpabs(left.get(), right.get()) >= 0;
    const IntegerView& larger = left_is_larger ? left : right;
    const IntegerView& smaller = left_is_larger ? right : left;

    count_digit_work(digits_in(larger.size()));
    NewInteger sum(heap, larger.size() + 1);
    const auto combine = left.negative() == right_negative ? mpn_add : mpn_sub;
    sum.limbs()[larger.size()] =
        combine(sum.limbs(), larger.limbs(), larger.size(), smaller.limbs(), smaller.size());
    return sum.finish(heap, left_is_larger ? left.negative() : right_negative);
}

Value multiply_integers(Heap& heap, Value a, Value b) {
    const IntegerView left(a), right(b);
    const IntegerView& longer = left.size() >= right.size() ? left : right;
    const IntegerView& shorter = left.size() >= right.size() ? right : left;
    if (shorter.size() == 0) return Value::small(0);
    if (longer.size() > always_safe_limbs)
        check_bits(heap, static_cast<double>(left.bits() + right.bits() - 1));

    count_digit_work(digits_in(left.size()) * digits_in(right.size()));  // As in long multiplication.
    NewInteger product(heap, left.size() + right.size());
    if (shorter.size() == 1) {
        product.limbs()[longer.size()] =
            mpn_mul_1(product.limbs(), longer.limbs(), longer.size(), shorter.limbs()[0]);
    } else if (a == b) {
        mpn_sqr(product.limbs(), left.limbs(), left.size());
    } else {
        mpn_mul(product.limbs(), longer.limbs(), longer.size(), shorter.limbs(), shorter.size());
    }
    return product.finish(heap, left.negative() != right.negative());
}

// GMP's own conversions truncate. So divide to a few more bits than a double has, then round.
double nearest_double(const RationalView& q) {
    if (q.top.size() == 0) return 0;
    const long exponent =
        static_cast<long>(q.top.bits()) - static_cast<long>(q.bottom.bits()) - double_precision - 2;
    ScratchInteger top, bottom, rest;
    mpz_mul_2exp(top.get(), q.top.get(), std::max(-exponent, 0L));
    mpz_mul_2exp(bottom.get(), q.bottom.get(), std::max(exponent, 0L));
    mpz_abs(top.get(), top.get());
    mpz_tdiv_qr(top.get(), rest.get(), top.get(), bottom.get());
    const double size = round_to_double(top.get(), exponent, mpz_sgn(rest.get()) != 0);
    return q.top.negative() ? -size : size;
}

Scaled scale(const RationalView& q) {
    long top_exponent = 0, bottom_exponent = 0;
    const double top = mpz_get_d_2exp(&top_exponent, q.top.get());
    const double bottom = mpz_get_d_2exp(&bottom_exponent, q.bottom.get());
    return {top / bottom, top_exponent - bottom_exponent};
}

}  // namespace triglot::numbers
