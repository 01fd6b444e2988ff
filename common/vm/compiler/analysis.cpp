// A named lambda is a loop if every use of it is a call whose result is the result of its Let, as here:
//
//     (let count ((i 0)) (if (< i 10) (count (+ i 1)) i))
//
// To check that, each expression is given a context: a number that stands for where its value goes. It
// shares its parent's context only if it is in the parent's tail position. Once a lambda is known to be a
// loop, the context of its body joins that of its Let, so that an inner loop may call an outer one.
//
// A definition can be an assignment in disguise. In
//
//     (define a (next))  (keep (lambda () a))
//
// `next` may take a continuation and return twice. There is one `a` all the same, so the closure that was
// made the first time must see the second value. Such a variable needs a box, but only if a call comes
// before it has its value, and a closure or a later call's continuation could hold a copy of it.

#include "common/vm/compiler/analysis.hpp"

#include <algorithm>

#include "common/core/children.hpp"
#include "common/eval/primitive.hpp"

namespace triglot::compiler {
namespace {

using namespace core;

class Analysis {
public:
    explicit Analysis(Compilation& compilation) : compilation_(compilation) {}

    void visit(const Expression& expression, std::size_t context) {
        const StackGuard guard(compilation_.interpreter.nesting(), expression.span);
        if (const auto* variable = expression.as<Variable>()) return use(variable->reference, Use::Read);
        if (const auto* call = expression.as<core::Call>()) return visit_call(*call, context);
        if (const auto* lambda = expression.as<Lambda>()) return visit_lambda(*lambda, new_context());
        if (const auto* let = expression.as<Let>()) {
            if (compilation_.framed && is_named_let(expression))
                compilation_.note_named_let(*let->values[0]->as<Lambda>());
            return visit_let(*let, context);
        }
        if (const auto* assignment = expression.as<Assignment>()) use(assignment->reference, Use::Assign);
        if (const auto* definition = expression.as<Definition>())
            compilation_.linker.deoptimise(*definition->cell);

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
    enum class Use : std::uint8_t { Read, Call, Assign };

    void visit_call(const core::Call& call, std::size_t context) {
        const auto* callee = call.procedure->as<Variable>();
        Local* local =
            callee && callee->reference.binder ? &compilation_.local(callee->reference.binder) : nullptr;
        if (callee == nullptr) visit(*call.procedure, new_context());
        for (const Expression* operand : call.operands) visit(*operand, new_context());
        // Any other use of the name, even a call with the wrong number of operands, needs a real closure.
        if (local && local->loop_lambda && local->loop_lambda->parameters.size() == call.operands.size()) {
            local->call_contexts.push_back(context);
            note_use(*local);
        } else if (callee != nullptr) {
            use(callee->reference, Use::Call);
        }
        if (!is_intrinsic(*call.procedure)) ++calls_;
    }

    // Whether it is a primitive such as `+` or `car`, which calls nothing.
    static bool is_intrinsic(const Expression& procedure) {
        Value value;
        if (const auto* constant = procedure.as<Constant>()) value = constant->value;
        if (const auto* variable = procedure.as<Variable>(); variable && !variable->reference.binder) {
            const Cell& cell = *variable->reference.cell;
            if (cell.built_in && !cell.changeable) value = cell.value;
        }
        return value.is(Type::Primitive) && primitive_of(value).intrinsic != Intrinsic::None;
    }

    void use(const Reference& reference, Use kind) {
        const bool assigns = kind == Use::Assign;
        const bool surely_local =
            reference.binder && (!compilation_.is_visible(*reference.binder) || resolves_statically());
        if (assigns && !surely_local) compilation_.linker.deoptimise(*reference.cell);
        if (reference.binder == nullptr) return;
        Local& local = compilation_.local(reference.binder);
        local.assigned = local.assigned || assigns;
        local.used_as_value = local.used_as_value || kind == Use::Read;
        local.loop_lambda = nullptr;
        note_use(local);
    }

    void note_use(Local& local) const {
        local.captured = local.captured || local.lambda_depth != lambda_depth_;
        local.used_early = local.used_early || !local.has_value;
        local.used_after_call = local.used_after_call || calls_ != local.calls_before_value;
    }

    // Whether the text alone says which variable a name means, as it does in the fast lexical form.
    bool resolves_statically() const { return !compilation_.framed && !compilation_.shallow; }

    void declare(const Binder& binder) {
        compilation_.local(&binder).lambda_depth = lambda_depth_;
        if (!compilation_.is_visible(binder)) return;
        if (procedure_) binder.cell->bound_by = procedure_;
        if (compilation_.framed) binder.cell->bound_in_frames = true;
        // Under dynamic scope, a parameter called `list` hides the built-in from every callee.
        if (compilation_.shallow) compilation_.linker.deoptimise(*binder.cell);
    }

    // Comes after the variable's scope, when all of its uses are known.
    void choose_storage(const Binder& binder) {
        Local& local = compilation_.local(&binder);
        const bool visible = compilation_.is_visible(binder);
        if (visible && compilation_.framed) {
            local.storage = Storage::Binding;
        } else if (visible && compilation_.shallow) {
            local.storage = Storage::Cell;
        } else if (visible && binder.by_name) {
            local.storage = Storage::NamedLocal;
        } else if (local.used_early || local.initialised_again ||
                   (local.assigned && (local.captured || !binder.scratch))) {
            local.storage = Storage::Box;
        }
    }

    // True if the variable could need undoing when its scope ends, so that its body has no tail position.
    bool needs_undoing(const Binder* binder) const {
        return binder != nullptr && compilation_.is_visible(*binder) &&
               (binder->by_name || !resolves_statically());
    }
    bool needs_undoing(std::span<Binder*> binders) const {
        return std::any_of(binders.begin(), binders.end(),
                           [&](const Binder* binder) { return needs_undoing(binder); });
    }

    void visit_lambda(const Lambda& lambda, std::size_t context) {
        const Symbol outer = procedure_;
        if (lambda.name && lambda.kind != LambdaKind::Implicit) procedure_ = lambda.name;
        const std::size_t outer_calls = calls_;
        ++lambda_depth_;
        for (const Binder* parameter : lambda.parameters) declare(*parameter);
        visit(*lambda.body, context);
        for (const Binder* parameter : lambda.parameters) choose_storage(*parameter);
        --lambda_depth_;
        calls_ = outer_calls;
        procedure_ = outer;
    }

    void visit_let(const Let& let, std::size_t context) {
        const bool recursive = let.kind != LetKind::Parallel;
        const std::size_t body_context = needs_undoing(let.binders) ? new_context() : context;
        for (const Binder* binder : let.binders) {
            if (binder == nullptr) continue;
            declare(*binder);
            compilation_.local(binder).has_value = !recursive;
        }
        Local* loop = recursive ? loop_candidate(let) : nullptr;
        const std::size_t loop_context = new_context();
        const std::size_t calls_before = calls_;

        for (std::size_t index = 0, ready = 0; index < let.values.size(); ++index) {
            if (recursive && index >= ready) {
                ready = index + run_of_lambdas(let, index);
                for (std::size_t at = index; at < ready; ++at)
                    compilation_.local(let.binders[at]).has_value = true;
            }
            if (loop != nullptr && index + 1 == let.values.size()) {
                visit_lambda(*let.values[index]->as<Lambda>(), loop_context);
            } else {
                visit(*let.values[index], new_context());
            }
            if (let.binders[index] == nullptr) continue;
            Local& local = compilation_.local(let.binders[index]);
            local.has_value = true;
            local.calls_before_value = calls_;
        }
        visit(*let.body, body_context);
        if (recursive) find_initialised_again(let, calls_before);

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

    // A constant is the same each time, and so is a lambda as long as it is only called.
    void find_initialised_again(const Let& let, std::size_t calls_before) {
        for (std::size_t index = 0; index < let.binders.size(); ++index) {
            if (let.binders[index] == nullptr || let.values[index]->as<Constant>()) continue;
            Local& local = compilation_.local(let.binders[index]);
            local.initialised_again = local.calls_before_value != calls_before &&
                                      (local.captured || local.used_after_call) &&
                                      (local.used_as_value || !let.values[index]->as<Lambda>());
        }
    }

    // Only the last binder can be a loop, since the values of later ones are not in tail position.
    Local* loop_candidate(const Let& let) {
        if (let.binders.empty() || let.binders.back() == nullptr || compilation_.framed) return nullptr;
        const auto* lambda = let.values.back()->as<Lambda>();
        if (lambda == nullptr || lambda->has_rest || lambda->optional_count != 0 ||
            lambda->kind == LambdaKind::Activation || needs_undoing(let.binders.back()) ||
            needs_undoing(lambda->parameters)) {
            return nullptr;
        }
        Local& local = compilation_.local(let.binders.back());
        local.loop_lambda = lambda;
        return &local;
    }

    std::size_t joined(std::size_t context) const {
        for (auto join = joins_.find(context); join != joins_.end(); join = joins_.find(context))
            context = join->second;
        return context;
    }

    Compilation& compilation_;
    std::size_t lambda_depth_ = 0;
    std::size_t calls_ = 0;  // Those on the way to this point that could take a continuation.
    Symbol procedure_;       // The innermost named one, for Cell::bound_by.
    std::size_t contexts_made_ = 0;
    std::unordered_map<std::size_t, std::size_t> joins_;
};

}  // namespace

void analyse(Compilation& compilation, const core::Expression& expression) {
    Analysis analysis(compilation);
    analysis.visit(expression, analysis.new_context());
}

std::size_t run_of_lambdas(const core::Let& let, std::size_t first) {
    std::size_t end = first;
    while (end < let.values.size() && let.binders[end] != nullptr && let.values[end]->as<core::Lambda>())
        ++end;
    return end - first;
}

}  // namespace triglot::compiler
