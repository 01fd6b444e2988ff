// Calculator, the language of section 3.5 of Berkeley's "Structure and Interpretation of Computer
// Programs" lecture notes: numbers, and calls of add, sub, mul and div.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::calculator {

std::unique_ptr<Language> make_language(Interpreter& interpreter);

}  // namespace triglot::calculator
