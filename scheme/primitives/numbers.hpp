// The parameter types of Scheme's numeric procedures: one for each kind of number they may ask for.
#pragma once

#include "common/data/numbers/number.hpp"
#include "scheme/data/types.hpp"

namespace triglot::scheme::numeric {

template <bool (*Accepts)(Value), const std::string_view& Expected>
struct Kind {
    Value value;
    operator Value() const { return value; }
};

inline constexpr std::string_view a_number = "a number", a_real = "a real number",
                                  a_rational = "a rational number", an_integer = "an integer",
                                  an_exact_integer = "an exact integer";

using Number = Kind<numbers::is_number, a_number>;
using Real = Kind<numbers::is_real, a_real>;
using Rational = Kind<numbers::is_rational, a_rational>;
using Integer = Kind<numbers::is_integer, an_integer>;
using ExactInteger = Kind<numbers::is_exact_integer, an_exact_integer>;

// Every argument of the call, once each has been checked.
template <class T>
Rest all(Call& call) {
    for (const Value argument : call.arguments()) expect<T>(call, argument);
    return call.arguments();
}

// The bodies of the many procedures that only check their arguments and hand them on.

template <bool (*Test)(Value), class T = Value>
inline constexpr auto test = [](Call&, T argument) { return Test(argument); };

template <Value (*Function)(Heap&, Value), class T>
inline constexpr auto unary = [](Call& call, T argument) { return Function(call.heap(), argument); };

template <Value (*Function)(Heap&, Value, Value), class T>
inline constexpr auto binary =
    [](Call& call, T first, T second) { return Function(call.heap(), first, second); };

[[noreturn]] inline void divided_by_zero(Call& call) {
    call.fail(ErrorKind::DivisionByZero, "division by zero");
}

}  // namespace triglot::scheme::numeric

namespace triglot {

template <bool (*Accepts)(Value), const std::string_view& Expected>
struct Argument<scheme::numeric::Kind<Accepts, Expected>>
    : ViewArgument<scheme::numeric::Kind<Accepts, Expected>> {
    static constexpr std::string_view expected = Expected;
    static bool accepts(Value value) { return Accepts(value); }
};

}  // namespace triglot
