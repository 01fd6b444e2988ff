// Calculator, the first language of Berkeley's CS61A lecture notes (section 3.5): numbers, and calls
// of add, sub, mul and div. It is the smallest front end, and the one to read first.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::calculator {

std::unique_ptr<Language> make_language(Interpreter& interpreter);

}  // namespace triglot::calculator
