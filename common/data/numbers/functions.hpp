// Powers, roots, logarithms and trigonometry, for any numbers. Angles are in radians.
//
// A result is exact when the operands are and the answer is plainly rational, as for the square root
// of 1/4 or the sine of 0. It is complex when no real answer exists, so a language without complex
// numbers checks the result with is_real.
#pragma once

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

// An exact zero to a negative power is an Error of kind DivisionByZero.
Value power(Heap& heap, Value base, Value exponent);
Value sqrt(Heap& heap, Value z);
Value exp(Heap& heap, Value z);
Value log(Heap& heap, Value z);  // Also of an exact number that is too large for a float.
Value log(Heap& heap, Value z, Value base);

Value sin(Heap& heap, Value z);
Value cos(Heap& heap, Value z);
Value tan(Heap& heap, Value z);
Value asin(Heap& heap, Value z);
Value acos(Heap& heap, Value z);
Value atan(Heap& heap, Value z);
Value atan(Heap& heap, Value y, Value x);  // Of real numbers.

Value make_polar(Heap& heap, Value radius, Value radians);
Value magnitude(Heap& heap, Value z);
Value angle(Heap& heap, Value z);

}  // namespace triglot::numbers
