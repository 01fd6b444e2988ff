// Other models of evaluation, as rewritings of the core language. A program that does not ask for
// one never meets it.
#pragma once

#include "common/core/builder.hpp"
#include "common/core/children.hpp"
#include "scheme/lowering/context.hpp"

namespace triglot::scheme {

struct Pass {
    core::Builder& build;
    BuiltInNames& built_ins;
    NestingBudget& nesting;

    core::Expression* use(core::Binder* binder) const {
        return build.variable({}, core::Builder::to(binder));
    }
    core::Expression* call(std::string_view built_in, core::Items<core::Expression*> operands,
                           Span span = {}) const {
        return build.call(span, built_ins.expression(build, built_in), operands);
    }

    // Calls `rewrite` on every expression, children first. It may replace the one that it is given.
    template <class Rewrite>
    void bottom_up(core::Expression*& expression, const Rewrite& rewrite) const {
        const StackGuard guard(nesting, expression->span);
        core::for_each_child(*expression, [&](core::Expression*& child) { bottom_up(child, rewrite); });
        rewrite(expression);
    }
};

// Evaluating it does nothing, and takes no time.
inline bool is_inert(const core::Expression& expression) {
    return expression.as<core::Constant>() || expression.as<core::Lambda>();
}

// Normal order, for the program.
void delay_operands(const Pass& pass, core::Expression*& expression, bool delay_definitions);
// Normal order, for libraries. Their procedures count as primitives and expect plain values, so this
// forces what a callback returns, such as the result of the procedure that `map` is given.
void force_callbacks(const Pass& pass, core::Expression*& expression);

void reverse_operands(const Pass& pass, core::Expression*& expression);

// Gives the other processes of parallel-execute a chance between any two steps.
void add_yield_points(const Pass& pass, core::Expression*& expression);

}  // namespace triglot::scheme
