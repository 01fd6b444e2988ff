// The substitution model for Calculator, for `steps`. There are no names to substitute, so each step
// replaces one call, whose operands are all numbers, by its value.
#pragma once

#include "calculator/reader.hpp"
#include "common/eval/interpreter.hpp"
#include "common/language/substitution.hpp"

namespace triglot::calculator {

class Stepper {
public:
    Stepper(Interpreter& interpreter, RewritingListener& listener, EvaluationOrder order)
        : interpreter_(interpreter), listener_(listener), order_(order) {}

    void show(const Expression& expression) const;

private:
    Interpreter& interpreter_;
    RewritingListener& listener_;
    EvaluationOrder order_;
};

}  // namespace triglot::calculator
