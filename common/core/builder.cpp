#include "common/core/builder.hpp"

namespace triglot::core {

Expression* Builder::constant(Span span, Value value) {
    Expression* expression = place(Expression{span, Constant{value}, text_of(span)});
    if (value.is_in_heap()) constants_.push_back(&std::get<Constant>(expression->form).value);
    return expression;
}

Expression* Builder::variable(Span span, Reference reference) { return make(span, Variable{reference}); }

Expression* Builder::assignment(Span span, Reference reference, Expression* value) {
    return make(span, Assignment{reference, value});
}

Expression* Builder::conditional(Span span, Expression* test, Expression* consequent,
                                 Expression* alternative) {
    return make(span, Conditional{test, consequent, alternative});
}

Expression* Builder::sequence(Span span, Items<Expression*> steps) {
    return steps.size() == 1 ? steps[0] : make(span, Sequence{copy(steps)});
}

Expression* Builder::lambda(Span span, Symbol name, Items<Binder*> parameters, Expression* body,
                            LambdaKind kind) {
    return make(span, Lambda{.name = name, .parameters = copy(parameters), .body = body, .kind = kind});
}

Expression* Builder::let(Span span, LetKind kind, Items<Binder*> binders, Items<Expression*> values,
                         Expression* body) {
    return make(span, Let{kind, copy(binders), copy(values), body});
}

Expression* Builder::call(Span span, Expression* procedure, Items<Expression*> operands) {
    return make(span, Call{procedure, copy(operands)});
}

}  // namespace triglot::core
