// The four operations on any numbers, and rounding. Exact operands give an exact result, and one
// float makes the result a float.
#pragma once

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

inline constexpr Value zero = Value::small(0), one = Value::small(1);

Value add(Heap& heap, Value a, Value b);
Value subtract(Heap& heap, Value a, Value b);
Value multiply(Heap& heap, Value a, Value b);
// Integers that do not divide evenly give a ratio. Dividing by an exact zero is an Error of kind
// DivisionByZero, and dividing by a float zero gives an infinity or NaN.
Value divide(Heap& heap, Value a, Value b);
Value negate(Heap& heap, Value z);
Value absolute(Heap& heap, Value x);  // Of a real number.

// The same result as working from left to right, but with far less garbage for many exact operands.
Value sum(Heap& heap, std::span<const Value> terms);
Value product(Heap& heap, std::span<const Value> factors);

enum class Rounding : std::uint8_t { Floor, Ceiling, Truncate, HalfToEven, HalfAwayFromZero };

// A real number to an integer of the same exactness. An infinity or NaN stays as it is.
Value round(Heap& heap, Value x, Rounding rounding);

// The simplest rational number within `tolerance` of x.
Value rationalize(Heap& heap, Value x, Value tolerance);

}  // namespace triglot::numbers
