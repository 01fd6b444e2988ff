// Calculator, the first language of Berkeley's CS61A lecture notes (section 3.5): numbers, and calls
// of add, sub, mul and div. It is the smallest front end, and the one to read first.
#pragma once

#include "common/language/descriptor.hpp"

namespace triglot::calculator {

extern const Descriptor descriptor;

}  // namespace triglot::calculator
