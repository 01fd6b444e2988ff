#include "calculator/lowering.hpp"

namespace triglot::calculator {

// There are no variables, so an operator is a constant and the scope policy has nothing to decide.
core::Expression* lower(Interpreter& interpreter, core::Builder& builder, const Expression& expression) {
    if (!expression.is_call()) return builder.constant(expression.span, expression.number);
    const Nested nested(interpreter.nesting(), expression.span);
    std::vector<core::Expression*> operands;
    operands.reserve(expression.operands.size());
    for (const Expression& operand : expression.operands)
        operands.push_back(lower(interpreter, builder, operand));
    const Value operation = make_primitive(interpreter.heap(), *expression.operation);
    return builder.call(expression.span, builder.constant(expression.span, operation), operands);
}

}  // namespace triglot::calculator
