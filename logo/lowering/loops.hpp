// The parts that every loop is lowered from, in loop_forms.cpp and for other systems' loops.
#pragma once

#include "logo/lowering/lowering.hpp"

namespace triglot::logo {

// Lower its body first, and then make the whole.
class Loop {
public:
    Loop(Lowering& lowering, const Node& call) : lowering_(lowering), span_(call.span) {}

    Expression* body(const Node& call, std::size_t input);
    Expression* unless_left(Expression* test) const;  // False once the body has left the loop.
    Expression* whole(Expression* test, core::Items<Expression*> steps) const;

private:
    Lowering& lowering_;
    Span span_;
    LoopExit exit_;
};

Expression* increase(Lowering& lowering, core::Binder* counter, Expression* step);
// The start, the limit and any step, from a control list such as [i 1 :n 2].
std::vector<Expression*> lower_range(Lowering& lowering, const Node& call, Value control);

}  // namespace triglot::logo
