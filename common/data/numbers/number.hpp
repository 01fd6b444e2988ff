// The numeric tower that every language shares: the kinds of number, conversion and comparison.
//
//     small integer, big integer    exact; an integer is big only if it does not fit in a word
//     ratio                         exact; in lowest terms, with a denominator above 1
//     float                         inexact; an IEEE double
//     complex                       two real parts, both exact or both floats; never with an exact 0i
//
// So each exact number has one form. The functions in this folder trust their caller to have checked
// the kinds of their operands, and throw an Error without a place for what cannot be computed.
#pragma once

#include <compare>
#include <optional>

#include "common/data/heap/heap.hpp"

namespace triglot::numbers {

// No exact integer is longer than this: about ten million digits. GMP cannot be interrupted, and
// ends the process if it runs out of memory, so a result's size is checked before it is computed.
inline constexpr std::size_t most_integer_bits = std::size_t{1} << 25;

// These accept any value.

inline bool is_exact_integer(Value value) { return value.is_small() || value.is(Type::BigInteger); }
inline bool is_exact_rational(Value value) { return is_exact_integer(value) || value.is(Type::Ratio); }
inline bool is_real(Value value) { return value.is_float() || is_exact_rational(value); }
inline bool is_number(Value value) { return is_real(value) || value.is(Type::Complex); }
bool is_integer(Value value);   // Exact, or a float such as 2.0.
bool is_rational(Value value);  // Real and finite.
bool eqv(Value a, Value b);     // Identical, or numbers of the same exactness that print the same.

// These take any number.

inline Value real_part(Value z) { return z.is(Type::Complex) ? z.slot(0) : z; }
inline Value imaginary_part(Value z) { return z.is(Type::Complex) ? z.slot(1) : Value::small(0); }
inline bool is_exact(Value z) { return !real_part(z).is_float(); }
bool is_zero(Value z);
bool is_nan(Value z);
bool is_infinite(Value z);
inline bool is_finite(Value z) { return !is_nan(z) && !is_infinite(z); }
bool equal(Value a, Value b);  // As numbers, so 1 equals 1.0, and NaN equals nothing.
std::size_t hash(Value z);     // Agrees with eqv, and does not depend on an address.

Value to_inexact(Heap& heap, Value z);
Value to_exact(Heap& heap, Value z);  // An infinity or NaN is an Error of kind OutOfRange.
Value make_rectangular(Heap& heap, Value real, Value imaginary);

// These take real numbers.

// Exact even for mixed operands: 2^53 + 1 is greater than the float 2^53. NaN is unordered.
std::partial_ordering compare(Value a, Value b);
int sign(Value x);          // -1, 0 or 1; 0 for NaN.
double to_double(Value x);  // The nearest, with ties to even; an infinity if it is too large.

// These take rational numbers, and give floats for a float.

Value numerator(Heap& heap, Value q);
Value denominator(Heap& heap, Value q);

// To and from C++.

Value make_integer(Heap& heap, std::int64_t n);
std::optional<std::int64_t> to_int64(Value value);  // Nothing unless it is an exact integer that fits.

}  // namespace triglot::numbers
