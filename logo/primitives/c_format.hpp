// A number written as C's printf would write it, for `form`.
#pragma once

#include "logo/data/types.hpp"

namespace triglot::logo {

// `format` is a word with one %e, %f or %g in it, which may have flags, a width and a precision.
Value in_c_format(const Call& call, double number, Value format);

}  // namespace triglot::logo
