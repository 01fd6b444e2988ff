// Normal order, or call by need, as in section 4.2 of SICP. The engines know nothing of it: this pass
// rewrites the program so that it delays and forces values itself.
//
// An operand of one of the program's procedures becomes a thunk, which is a procedure of no arguments
// that remembers its result. A thunk is forced where a built-in, a test or an operator needs its value.
// Which kind of procedure a name holds is known only at run time, so (try a (/ 1 0)) becomes
//
//     (let ((p (%actual-value try)))
//       (p (%operand-for p (lambda () a))
//          (%operand-for p (lambda () (/ 1 0)))))
//
// with the inner call rewritten likewise. %operand-for makes a thunk if p is the program's own, and
// evaluates the operand at once if not. The helpers are in library/promises.scm.
#include <unordered_set>

#include "scheme/lowering/passes/passes.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

// Whether the operator is a primitive or a library's procedure, in a place that the program cannot change.
bool is_surely_strict(const Expression& procedure) {
    const auto* variable = procedure.as<core::Variable>();
    if (!variable) return procedure.as<core::Constant>() != nullptr;
    return variable->reference.cell && variable->reference.cell->visibility == Visibility::Hidden;
}

class Delayer {
public:
    Delayer(const Pass& pass, bool delay_definitions) : pass_(pass), delay_definitions_(delay_definitions) {}

    Expression* forced(Expression* expression) const {
        return is_inert(*expression) ? expression : pass_.call("%actual-value", {expression});
    }

    void operator()(Expression*& expression) const {
        auto* form = &expression->form;
        if (auto* conditional = std::get_if<core::Conditional>(form)) {
            conditional->test = forced(conditional->test);
        } else if (auto* definition = std::get_if<core::Definition>(form); definition && delay_definitions_) {
            definition->value = delayed(definition->value);
        } else if (auto* let = std::get_if<core::Let>(form)) {
            for (std::size_t index = 0; index < let->values.size(); ++index) {
                if (delays(let->kind, let->binders[index])) let->values[index] = delayed(let->values[index]);
            }
        } else if (auto* call = std::get_if<core::Call>(form)) {
            expression = by_need(expression, *call);
        } else if (auto* lambda = std::get_if<core::Lambda>(form); lambda && lambda->has_rest) {
            delay_rest_list(*lambda);
        }
    }

private:
    // A temporary with no name holds a value that its form needs at once, such as those of a let-values.
    bool delays(core::LetKind kind, const core::Binder* binder) const {
        if (binder == nullptr) return false;
        return kind == core::LetKind::Parallel ? binder->name != Symbol() : delay_definitions_;
    }

    Expression* as_procedure(Expression* body) const {
        // A call that by_need has wrapped keeps its place, so that a diagram can quote the thunk.
        const auto* wrapper = body->as<core::Let>();
        const Span span = wrapper != nullptr ? body->span.or_else(wrapper->body->span) : body->span;
        return pass_.build.lambda(span, {}, {}, body, core::LambdaKind::Implicit);
    }

    Expression* delayed(Expression* expression) const {
        return is_inert(*expression) ? expression : pass_.call("%make-thunk", {as_procedure(expression)});
    }

    // No pair holds a thunk, since cons is strict. So a rest list is made as if by a delayed call of list.
    void delay_rest_list(core::Lambda& lambda) const {
        core::Binder* rest = lambda.parameters.back();
        Expression* assignment =
            pass_.build.assignment({}, core::Builder::to(rest), pass_.call("%rest-list", {pass_.use(rest)}));
        auto* let = std::get_if<core::Let>(&lambda.body->form);
        // Internal definitions must remain the whole body.
        const bool has_definitions = let && let->kind == core::LetKind::Definitions;
        if (!has_definitions) {
            lambda.body = pass_.build.sequence({}, {assignment, lambda.body});
            return;
        }
        std::vector<core::Binder*> binders{nullptr};
        std::vector<Expression*> values{assignment};
        binders.insert(binders.end(), let->binders.begin(), let->binders.end());
        values.insert(values.end(), let->values.begin(), let->values.end());
        lambda.body = pass_.build.let(lambda.body->span, let->kind, binders, values, let->body);
    }

    // Whether the operands are delayed is known only once the operator has been evaluated.
    Expression* by_need(Expression* whole, core::Call& call) const {
        if (is_surely_strict(*call.procedure)) {
            for (Expression*& operand : call.operands) operand = forced(operand);
            return whole;
        }
        core::Binder* procedure = pass_.build.hidden_binder();
        Expression* value = forced(std::exchange(call.procedure, pass_.use(procedure)));
        for (Expression*& operand : call.operands) {
            if (!is_inert(*operand))
                operand = pass_.call("%operand-for", {pass_.use(procedure), as_procedure(operand)});
        }
        return pass_.build.let({}, core::LetKind::Parallel, {procedure}, {value}, whole);
    }

    const Pass& pass_;
    bool delay_definitions_;
};

}  // namespace

void delay_operands(const Pass& pass, Expression*& expression, bool delay_definitions) {
    const Delayer delayer(pass, delay_definitions);
    pass.bottom_up(expression, delayer);
    expression = delayer.forced(expression);
}

void force_callbacks(const Pass& pass, Expression*& expression) {
    // Calls of the library's own procedures need nothing, and must stay tail calls.
    std::unordered_set<const core::Binder*> own_procedures;
    pass.bottom_up(expression, [&](Expression*& part) {
        const auto* let = part->as<core::Let>();
        for (std::size_t index = 0; let && index < let->values.size(); ++index) {
            if (let->values[index]->as<core::Lambda>()) own_procedures.insert(let->binders[index]);
        }
    });
    const auto may_be_callback = [&](const Expression& procedure) {
        const auto* variable = procedure.as<core::Variable>();
        if (!variable) return !is_inert(procedure);
        if (variable->reference.binder) return !own_procedures.contains(variable->reference.binder);
        const std::string_view name = variable->reference.cell->name.name();
        return name == "apply" || name == "%apply-values";
    };
    pass.bottom_up(expression, [&](Expression*& part) {
        const auto* call = part->as<core::Call>();
        if (call && may_be_callback(*call->procedure)) part = pass.call("%actual-value", {part});
    });
}

}  // namespace triglot::scheme
