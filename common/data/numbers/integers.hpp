// What only integers can do: division with a remainder, divisors, and bits.
#pragma once

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

// These also take floats that are integers, and then give floats. A zero divisor is an Error of
// kind DivisionByZero.

Value quotient(Heap& heap, Value n, Value d);        // Rounds toward zero.
Value remainder(Heap& heap, Value n, Value d);       // Has the sign of n.
Value floor_quotient(Heap& heap, Value n, Value d);  // Rounds down.
Value modulo(Heap& heap, Value n, Value d);          // Has the sign of d.
Value gcd(Heap& heap, Value a, Value b);
Value lcm(Heap& heap, Value a, Value b);
bool is_odd(Value n);

// These take exact integers. A negative one acts as two's complement of endless width.

Value integer_sqrt(Heap& heap, Value n);  // Rounds down; n must not be negative.
Value bit_and(Heap& heap, Value a, Value b);
Value bit_or(Heap& heap, Value a, Value b);
Value bit_xor(Heap& heap, Value a, Value b);
Value bit_not(Heap& heap, Value n);
Value shift_left(Heap& heap, Value n, Value count);  // A negative count shifts right, rounding down.
std::size_t bit_length(Value n);                     // Of the magnitude, so 0 for 0 and 1 for -1.
std::size_t bit_count(Value n);                      // The bits that differ from the sign.

}  // namespace triglot::numbers
