// How the numeric tower uses GMP. Only the .cpp files of this folder include this.
//
// A big integer keeps its limbs inside its heap object: slot 0 is their count, negated for a negative
// number. GMP reads them in place through a view, and never owns or resizes heap memory.
#pragma once

#include <gmp.h>

#include <cstdlib>

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a small integer must fit in one limb");

// Any exact integer, as GMP's operand. It is out of date after a collection.
class IntegerView {
public:
    explicit IntegerView(Value n)
        : small_(n.is_small() ? static_cast<mp_limb_t>(std::abs(n.as_small())) : 0) {
        if (n.is_small()) {
            mpz_roinit_n(view_, &small_, n.as_small() < 0 ? -1 : 1);
        } else {
            mpz_roinit_n(view_, reinterpret_cast<const mp_limb_t*>(n.raw_bytes()), n.slot(0).as_small());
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
    mp_limb_t small_;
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
