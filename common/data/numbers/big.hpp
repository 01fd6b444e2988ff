// How the numeric tower uses GMP. Only the .cpp files of this folder include this.
//
// A big integer keeps its limbs inside its heap object: slot 0 is their count, negated for a negative
// number. GMP reads them in place through a view, and never owns or resizes heap memory.
#pragma once

#include <gmp.h>

#include <cstdint>

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

// A limb, GMP's digit, has 64 bits on most computers and 32 on some. `long` may have 32 bits on either,
// so GMP's _si and _ui functions are used only for numbers that are known to be short.
static_assert(GMP_NUMB_BITS == 64 || GMP_NUMB_BITS == 32);
inline constexpr mp_size_t limbs_in_64_bits = 64 / GMP_NUMB_BITS;
inline constexpr mp_size_t always_safe_limbs = 1024;  // Work on no more than this is quick and small.

// The number that these limbs make. There must be no more of them than limbs_in_64_bits.
inline std::uint64_t join_limbs(const mp_limb_t* limbs, mp_size_t size) {
    const std::uint64_t low = size > 0 ? limbs[0] : 0;
    return limbs_in_64_bits == 2 && size == 2 ? std::uint64_t{limbs[1]} << 32 | low : low;
}

// GMP takes its working space from malloc, and cannot be stopped or refused. So before work on a number
// of this many limbs, this polls, and makes sure that the limits and the system have that space.
void prepare_for_limbs(mp_size_t size);

// Any exact integer, as GMP's operand. It is out of date after a collection.
class IntegerView {
public:
    explicit IntegerView(std::int64_t n) { hold(n); }
    explicit IntegerView(Value n) {
        if (n.is_small()) {
            hold(n.as_small());
        } else {
            const auto signed_size = static_cast<mp_size_t>(n.slot(0).as_small());
            mpz_roinit_n(view_, reinterpret_cast<const mp_limb_t*>(n.raw_bytes()), signed_size);
            if (size() > always_safe_limbs) prepare_for_limbs(size());
        }
    }
    IntegerView(const IntegerView&) = delete;
    IntegerView& operator=(const IntegerView&) = delete;

    mpz_srcptr get() const { return view_; }
    const mp_limb_t* limbs() const { return view_->_mp_d; }
    mp_size_t size() const { return static_cast<mp_size_t>(mpz_size(view_)); }
    bool negative() const { return mpz_sgn(view_) < 0; }
    std::size_t bits() const { return size() == 0 ? 0 : mpz_sizeinbase(view_, 2); }

private:
    void hold(std::int64_t n) {
        const auto bits = static_cast<std::uint64_t>(n);
        const std::uint64_t magnitude = n < 0 ? -bits : bits;
        own_limbs_[0] = static_cast<mp_limb_t>(magnitude);
        if (limbs_in_64_bits == 2) own_limbs_[1] = static_cast<mp_limb_t>(magnitude >> 32);
        mpz_roinit_n(view_, own_limbs_, n < 0 ? -limbs_in_64_bits : limbs_in_64_bits);
    }

    mp_limb_t own_limbs_[2] = {};  // For a number that has no limbs in the heap.
    mpz_t view_;
};

// Any exact rational, likewise.
class RationalView {
public:
    explicit RationalView(Value q)
        : top(q.is(Type::Ratio) ? q.slot(0) : q), bottom(q.is(Type::Ratio) ? q.slot(1) : Value::small(1)) {
        *mpq_numref(view_) = *top.get();
        *mpq_denref(view_) = *bottom.get();
    }
    mpq_srcptr get() const { return view_; }

    const IntegerView top;
    const IntegerView bottom;

private:
    mpq_t view_;
};

// Where GMP puts a result, before it is copied to the heap.
class ScratchInteger {
public:
    ScratchInteger() { mpz_init(value_); }
    ScratchInteger(const ScratchInteger&) = delete;
    ScratchInteger& operator=(const ScratchInteger&) = delete;
    ~ScratchInteger() { mpz_clear(value_); }
    mpz_ptr get() { return value_; }

private:
    mpz_t value_;
};

class ScratchRational {
public:
    ScratchRational() { mpq_init(value_); }
    ScratchRational(const ScratchRational&) = delete;
    ScratchRational& operator=(const ScratchRational&) = delete;
    ~ScratchRational() { mpq_clear(value_); }
    mpq_ptr get() { return value_; }

private:
    mpq_t value_;
};

// Call before computing an integer that will have about this many bits.
void check_bits(const Heap& heap, double bits);
[[noreturn]] void refuse_division_by_zero();

Value store(Heap& heap, mpz_srcptr n);
Value store(Heap& heap, mpq_srcptr q);  // It must be in lowest terms.

// For an operation whose result is not much longer than its longer operand.
using IntegerOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);
Value compute(Heap& heap, IntegerOperation operation, Value a, Value b);

// These write straight into a new heap object, which saves a copy.
Value add_integers(Heap& heap, Value a, Value b, bool negate_b);
Value multiply_integers(Heap& heap, Value a, Value b);

double nearest_double(const RationalView& q);

// An exact number that may be far outside a double's range, as fraction × 2^exponent.
struct Scaled {
    double fraction;  // Between 1/2 and 2 in size, unless it is zero.
    long exponent;
};
Scaled scale(const RationalView& q);

}  // namespace triglot::numbers
