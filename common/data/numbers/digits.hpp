// Numbers from digits, and digits from numbers. Each language has its own syntax for numbers and
// its own layout for floats, so this is only the part that they share.
#pragma once

#include <string>
#include <string_view>

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

// The reader must have checked the text already. Each of these allows a sign first.

// At least one digit in the radix, which is from 2 to 36.
Value integer_from_digits(Heap& heap, std::string_view digits, int radix = 10);
// Digits with an optional point, then an optional exponent: "-12", "5.", ".5", "1.5E+3".
// Gives the nearest double, which is an infinity or zero for a number out of range.
double double_from_decimal(std::string_view text);
Value exact_from_decimal(Heap& heap, std::string_view text);

// An exact integer in lower case, with a minus sign if it is negative.
std::string integer_to_text(Value n, int radix = 10);

// A finite double as d.ddd × 10^exponent. So 1250.0 is {false, "125", 3}, and 0.0 is {false, "0", 0}.
struct Decimal {
    bool negative = false;
    std::string digits;  // No zeros at the end, except for zero itself.
    int exponent = 0;

    // Without an exponent, and without a point if it is whole: "1250", "-0.05".
    std::string positional() const;
    // What comes before the exponent: "1.25", "-5".
    std::string significand() const;
};

Decimal shortest_decimal(double x);  // The fewest digits that read back as x.
Decimal rounded_decimal(double x, int significant_digits);
// Like shortest_decimal, with the digits and the exponent in a radix from 2 to 36.
Decimal shortest_digits(double x, int radix);

}  // namespace triglot::numbers
