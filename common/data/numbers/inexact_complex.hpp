// Numbers to and from std::complex, which does the work on inexact complex numbers.
#pragma once

#include <complex>

#include "common/data/numbers/number.hpp"

namespace triglot::numbers {

using Complex = std::complex<double>;

inline Complex to_complex(Value z) { return {to_double(real_part(z)), to_double(imaginary_part(z))}; }

inline Value make_complex(Heap& heap, Complex z) {
    return heap.make_object(Type::Complex, {heap.make_float(z.real()), heap.make_float(z.imag())});
}

}  // namespace triglot::numbers
