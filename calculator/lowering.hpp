// From an expression tree to the core language.
#pragma once

#include "calculator/reader.hpp"
#include "common/core/builder.hpp"
#include "common/eval/interpreter.hpp"

namespace triglot::calculator {

core::Expression* lower(Interpreter& interpreter, core::Builder& builder, const Expression& expression);

}  // namespace triglot::calculator
