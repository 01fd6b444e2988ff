// The pass before code generation. It decides each variable's storage, and finds the loops.
//
// A named lambda is a loop if every use of it is a call whose result is the result of its Let. To
// check that, each expression is given a context, which it shares with its parent only if it is in
// the parent's tail position. A loop's body joins the context of its Let once it is known to be one.

#include <algorithm>

#include "common/core/children.hpp"
#include "common/vm/compiler/unit.hpp"
#include "common/vm/machine/machine.hpp"

namespace triglot::compiler {
namespace {

using namespace core;

class Analysis {
public:
    explicit Analysis(Unit& unit) : unit_(unit), machine_(unit.machine) {}

    void visit(const Expression& expression, std::size_t context) {
        const StackGuard guard(unit_.interpreter.nesting(), expression.span);
        if (const auto* variable = expression.as<Variable>()) return use(variable->reference, false);
        if (const auto* call = expression.as<core::Call>()) return visit_call(*call, context);
        if (const auto* lambda = expression.as<Lambda>()) return visit_lambda(*lambda, new_context());
        if (const auto* let = expression.as<Let>()) return visit_let(*let, context);
        if (const auto* assignment = expression.as<Assignment>()) use(assignment->reference, true);
        if (const auto* definition = expression.as<Definition>()) machine_.make_changeable(*definition->cell);

        const auto* conditional = expression.as<Conditional>();
        const auto* sequence = expression.as<Sequence>();
        for_each_child(expression, [&](const Expression* child) {
            const bool is_tail =
                (conditional && child != conditional->test) || (sequence && child == sequence->steps.back());
            visit(*child, is_tail ? context : new_context());
        });
    }

    std::size_t new_context() { return ++contexts_made_; }

private:
    void visit_call(const core::Call& call, std::size_t context) {
        const auto* callee = call.procedure->as<Variable>();
        Local* local = callee && callee->reference.binder ? &unit_.local(callee->reference.binder) : nullptr;
        if (local && local->loop_lambda && local->loop_lambda->parameters.size() == call.operands.size()) {
            local->call_contexts.push_back(context);
            note_use(*local);
        } else {
            visit(*call.procedure, new_context());
        }
        for (const Expression* operand : call.operands) visit(*operand, new_context());
    }

    void use(const Reference& reference, bool assigns) {
        const bool surely_local =
            reference.binder && (!unit_.is_visible(*reference.binder) || resolves_statically());
        if (assigns && !surely_local) machine_.make_changeable(*reference.cell);
        if (reference.binder == nullptr) return;
        Local& local = unit_.local(reference.binder);
        local.assigned = local.assigned || assigns;
        local.loop_lambda = nullptr;
        note_use(local);
    }

    void note_use(Local& local) const {
        local.captured = local.captured || local.lambda_depth != lambda_depth_;
        local.used_early = local.used_early || !local.has_value;
    }

    bool resolves_statically() const { return !unit_.framed && !Unit::is_shallow(unit_.policy); }

    void declare(const Binder& binder) {
        unit_.local(&binder).lambda_depth = lambda_depth_;
        if (!unit_.is_visible(binder)) return;
        if (procedure_) binder.cell->bound_by = procedure_;
        if (unit_.framed) binder.cell->bound_in_frames = true;
        if (Unit::is_shallow(unit_.policy)) machine_.make_changeable(*binder.cell);
    }

    // Comes after the variable's scope, when all of its uses are known.
    void choose_storage(const Binder& binder) {
        Local& local = unit_.local(&binder);
        const bool visible = unit_.is_visible(binder);
        if (visible && unit_.framed) {
            local.storage = Storage::Binding;
        } else if (visible && Unit::is_shallow(unit_.policy)) {
            local.storage = Storage::Cell;
        } else if (visible && binder.by_name) {
            local.storage = Storage::Twin;
        } else if (local.used_early || (local.assigned && (local.captured || !binder.scratch))) {
            local.storage = Storage::Box;
        }
    }

    // True if the variable could need undoing when its scope ends, so that its body has no tail position.
    bool needs_undoing(const Binder* binder) const {
        return binder != nullptr && unit_.is_visible(*binder) && (binder->by_name || !resolves_statically());
    }
    bool needs_undoing(std::span<Binder*> binders) const {
        return std::any_of(binders.begin(), binders.end(),
                           [&](const Binder* binder) { return needs_undoing(binder); });
    }

    void visit_lambda(const Lambda& lambda, std::size_t context) {
        const Symbol outer = procedure_;
        if (lambda.name && lambda.kind != LambdaKind::Implicit) procedure_ = lambda.name;
        ++lambda_depth_;
        for (const Binder* parameter : lambda.parameters) declare(*parameter);
        visit(*lambda.body, context);
        for (const Binder* parameter : lambda.parameters) choose_storage(*parameter);
        --lambda_depth_;
        procedure_ = outer;
    }

    void visit_let(const Let& let, std::size_t context) {
        const bool recursive = let.kind != LetKind::Parallel;
        const std::size_t body_context = needs_undoing(let.binders) ? new_context() : context;
        for (const Binder* binder : let.binders) {
            if (binder == nullptr) continue;
            declare(*binder);
            unit_.local(binder).has_value = !recursive;
        }
        Local* loop = recursive ? loop_candidate(let) : nullptr;
        const std::size_t loop_context = new_context();

        for (std::size_t index = 0, ready = 0; index < let.values.size(); ++index) {
            if (recursive && index >= ready) {
                ready = index + run_of_lambdas(let, index);
                for (std::size_t at = index; at < ready; ++at) unit_.local(let.binders[at]).has_value = true;
            }
            if (loop != nullptr && index + 1 == let.values.size()) {
                visit_lambda(*let.values[index]->as<Lambda>(), loop_context);
            } else {
                visit(*let.values[index], new_context());
            }
            if (let.binders[index] != nullptr) unit_.local(let.binders[index]).has_value = true;
        }
        visit(*let.body, body_context);

        if (loop != nullptr && loop->loop_lambda != nullptr && !loop->used_early) {
            loop->is_loop =
                std::all_of(loop->call_contexts.begin(), loop->call_contexts.end(), [&](std::size_t call) {
                    return joined(call) == body_context || joined(call) == loop_context;
                });
            if (loop->is_loop) joins_[loop_context] = body_context;
        }
        for (const Binder* binder : let.binders) {
            if (binder != nullptr) choose_storage(*binder);
        }
    }

    // Only the last binder can be a loop, since the values of later ones are not in tail position.
    Local* loop_candidate(const Let& let) {
        if (let.binders.empty() || let.binders.back() == nullptr || unit_.framed) return nullptr;
        const auto* lambda = let.values.back()->as<Lambda>();
        if (lambda == nullptr || lambda->has_rest || lambda->optional_count != 0 ||
            lambda->kind == LambdaKind::Activation || needs_undoing(let.binders.back()) ||
            needs_undoing(lambda->parameters)) {
            return nullptr;
        }
        Local& local = unit_.local(let.binders.back());
        local.loop_lambda = lambda;
        return &local;
    }

    std::size_t joined(std::size_t context) const {
        for (auto join = joins_.find(context); join != joins_.end(); join = joins_.find(context))
            context = join->second;
        return context;
    }

    Unit& unit_;
    Machine& machine_;
    std::size_t lambda_depth_ = 0;
    Symbol procedure_;
    std::size_t contexts_made_ = 0;
    std::unordered_map<std::size_t, std::size_t> joins_;
};

}  // namespace

Unit::Unit(Machine& owner, EvalContext context)
    : machine(owner),
      interpreter(owner.interpreter()),
      library(context.mode == ExecutionMode::Library),
      inside_frame(!context.frame.is_global()),
      policy(library ? lexical_scope : interpreter.policy()),
      framed(!library && (context.mode == ExecutionMode::Framed || inside_frame ||
                          interpreter.options().framed || policy.fast_form() == FastForm::None)) {}

void Unit::analyse(const core::Expression& expression) {
    Analysis analysis(*this);
    analysis.visit(expression, analysis.new_context());
}

std::size_t run_of_lambdas(const core::Let& let, std::size_t first) {
    std::size_t end = first;
    while (end < let.values.size() && let.binders[end] != nullptr && let.values[end]->as<core::Lambda>())
        ++end;
    return end - first;
}

}  // namespace triglot::compiler
