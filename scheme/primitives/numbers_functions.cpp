// Powers, logarithms, trigonometry, and the parts of complex numbers.

#include "common/data/numbers/functions.hpp"
#include "scheme/primitives/numbers.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace numeric {
namespace {

template <int Base>
constexpr auto logarithm =
    [](Call& call, Number z) { return numbers::log(call.heap(), z, Value::small(Base)); };

constexpr Primitive number_function_declarations[] = {
    primitive("expt base exponent", "The number base raised to the power exponent.",
              [](Call& call, Number base, Number exponent) {
                  if (base.value == Value::small(0) && numbers::is_exact(exponent) &&
                      numbers::sign(numbers::real_part(exponent)) < 0) {
                      divided_by_zero(call);
                  }
                  return numbers::power(call.heap(), base, exponent);
              }),
    primitive("sqrt z", "The square root of z; exact if z is exact and has an exact root.",
              unary<numbers::sqrt, Number>),
    primitive("exp z", "The number e raised to the power z.", unary<numbers::exp, Number>),
    primitive("log z base", "The logarithm of z, to base e unless another is given.",
              [](Call& call, Number z, std::optional<Number> base) {
                  if (base && base->value == Value::small(1)) divided_by_zero(call);
                  return base ? numbers::log(call.heap(), z, *base) : numbers::log(call.heap(), z);
              }),
    primitive("log2 z", "The logarithm of z to base 2.", logarithm<2>),
    primitive("log10 z", "The logarithm of z to base 10.", logarithm<10>),

    primitive("sin z", "The sine of z radians.", unary<numbers::sin, Number>),
    primitive("cos z", "The cosine of z radians.", unary<numbers::cos, Number>),
    primitive("tan z", "The tangent of z radians.", unary<numbers::tan, Number>),
    primitive("asin z", "The angle in radians whose sine is z.", unary<numbers::asin, Number>),
    primitive("acos z", "The angle in radians whose cosine is z.", unary<numbers::acos, Number>),
    primitive(
        "atan y x", "The angle in radians whose tangent is y. With x too, the angle of the point (x, y).",
        [](Call& call, Number y, std::optional<Real> x) {
            return x ? numbers::atan(call.heap(), expect<Real>(call, y), *x) : numbers::atan(call.heap(), y);
        }),

    primitive("make-rectangular x y", "The complex number x + yi.", binary<numbers::make_rectangular, Real>),
    primitive("make-polar magnitude angle", "The complex number with that magnitude and angle.",
              binary<numbers::make_polar, Real>),
    primitive("real-part z", "The real part of z.", [](Call&, Number z) { return numbers::real_part(z); }),
    primitive("imag-part z", "The imaginary part of z.",
              [](Call&, Number z) { return numbers::imaginary_part(z); }),
    primitive("magnitude z", "The distance of z from zero.", unary<numbers::magnitude, Number>),
    primitive("angle z", "The angle of z from the positive real axis, in radians.",
              unary<numbers::angle, Number>),
};

}  // namespace
}  // namespace numeric

Primitives number_function_primitives() { return numeric::number_function_declarations; }

}  // namespace triglot::scheme
