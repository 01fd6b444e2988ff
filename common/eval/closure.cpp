#include "common/eval/closure.hpp"

#include <memory_resource>
#include <unordered_map>

#include "common/core/builder.hpp"
#include "common/core/children.hpp"
#include "common/eval/interpreter.hpp"

namespace triglot::textbook {
namespace {

using namespace core;

// One copied expression. It and all of its lambdas keep each other alive.
class Tree final : public Foreign {
public:
    template <class T>
    T* place(const T& item) {
        return new (allocate(sizeof(T), alignof(T))) T(item);
    }

    template <class T>
    std::span<T*> place_all(std::span<T*> items) {
        auto** start = static_cast<T**>(allocate(items.size_bytes() + 1, alignof(T*)));
        std::ranges::copy(items, start);
        return {start, items.size()};
    }

    void trace(Tracer tracer) override {
        for (Value* constant : constants) tracer(*constant);
        for (LambdaCode* code : lambdas) tracer.keep(*code);
    }
    std::size_t bytes() const override { return sizeof(Tree) + 2 * used_; }

    std::vector<Value*> constants;
    std::vector<LambdaCode*> lambdas;

private:
    void* allocate(std::size_t size, std::size_t alignment) {
        used_ += size;
        return memory_.allocate(size, alignment);
    }

    std::pmr::monotonic_buffer_resource memory_{256};
    std::size_t used_ = 0;
};

class CodeInTree final : public LambdaCode {
public:
    explicit CodeInTree(Tree& tree) : tree_(tree) {}
    void trace(Tracer tracer) override { tracer.keep(tree_); }
    std::size_t bytes() const override { return 2 * sizeof(CodeInTree); }

private:
    Tree& tree_;
};

// The copy has the same shape. On the way it writes down what the context leaves unsaid: each lambda's
// policy, and that a library's variables are hidden.
class Copier {
public:
    Copier(Interpreter& interpreter, EvalContext context)
        : interpreter_(interpreter), context_(context), is_library_(context.mode == ExecutionMode::Library) {}

    // `policy` is null unless the outermost lambda has one that is not the usual.
    Value close(const Expression& lambda, const EnvironmentPolicy* policy) {
        outermost_policy_ = policy;
        // Code that is given a frame extends it, but under dynamic scope even its own variables go by name.
        if (!context_.frame.is_global()) open_below_ = interpreter_.policy().finds_by_binder() ? 1 : 2;
        const Lambda& copied = *copy(lambda)->as<Lambda>();
        interpreter_.heap().adopt(std::move(tree_));
        return Closure::make(interpreter_.heap(), copied, {context_.frame, {}, {}});
    }

private:
    struct CopiedBinder {
        Binder* binder;
        std::size_t depth;  // How many lambdas are around it.
    };

    // `is_frame_body`: it is the whole body of a Lambda or Let that makes a frame.
    Expression* copy(const Expression& original, bool is_frame_body = false) {
        const StackGuard guard(interpreter_.nesting(), original.span);
        Expression& copied = *tree_->place(original);
        auto* form = &copied.form;
        if (auto* lambda = std::get_if<Lambda>(form)) {
            copy_lambda(*lambda, copied, lambda->kind == LambdaKind::Implicit || &original == loop_);
        } else if (auto* let = std::get_if<Let>(form)) {
            if (is_named_let(original)) loop_ = let->values[0];
            copy_let(*let, is_frame_body);
        } else {
            copy_fields(copied);
            for_each_child(copied, [&](Expression*& child) { child = copy(*child); });
        }
        return &copied;
    }

    void copy_fields(Expression& copied) {
        auto* form = &copied.form;
        if (auto* constant = std::get_if<Constant>(form)) {
            if (constant->value.is_in_heap()) tree_->constants.push_back(&constant->value);
        } else if (auto* variable = std::get_if<Variable>(form)) {
            copy_reference(variable->reference);
        } else if (auto* assignment = std::get_if<Assignment>(form)) {
            copy_reference(assignment->reference);
            // The library's own state is not the program's to backtrack over.
            const Binder* binder = assignment->reference.binder;
            assignment->permanent = assignment->permanent || is_library_ || (binder && binder->scratch);
        } else if (auto* call = std::get_if<core::Call>(form)) {
            call->operands = tree_->place_all(call->operands);
        } else if (auto* sequence = std::get_if<Sequence>(form)) {
            sequence->steps = tree_->place_all(sequence->steps);
        } else if (auto* definition = std::get_if<Definition>(form)) {
            definition->is_in_frame = !context_.frame.is_global();
        }
    }

    void copy_lambda(Lambda& lambda, const Expression& expression, bool is_block) {
        auto owned = std::make_unique<CodeInTree>(*tree_);
        LambdaCode& code = *tree_->lambdas.emplace_back(owned.get());
        interpreter_.heap().adopt(std::move(owned));
        lambda.header = &code.header;
        code.expression = &expression;
        code.procedure = ProcedureInfo::of(lambda, expression.span, is_library_);
        code.policy = &policy_of(lambda, is_block);
        code.keeps_frame = code.policy->uses_where_made();

        LambdaCode* const outer_code = std::exchange(code_, &code);
        const Symbol outer_name = procedure_name_;
        const std::size_t outer_open_below = open_below_;
        if (lambda.name && lambda.kind != LambdaKind::Implicit) procedure_name_ = lambda.name;
        ++depth_;
        if (!code.policy->finds_by_binder()) open_below_ = depth_;
        lambda.parameters = copy_binders(lambda.parameters);
        lambda.body = copy(*lambda.body, code.makes_call_frame() || has_visible(lambda.parameters));
        --depth_;
        code_ = outer_code;
        procedure_name_ = outer_name;
        open_below_ = outer_open_below;
    }

    // A library procedure makes no frame, so what it calls sees the program's frame as its caller's.
    const EnvironmentPolicy& policy_of(const Lambda& lambda, bool is_block) const {
        if (is_library_ || lambda.kind == LambdaKind::Transparent) return dynamic_scope;
        if (depth_ == 0 && outermost_policy_ != nullptr) return *outermost_policy_;
        if (lambda.policy != nullptr) return *lambda.policy;
        return is_block ? interpreter_.policy().for_blocks() : interpreter_.policy();
    }

    void copy_let(Let& let, bool is_frame_body) {
        if (let.kind == LetKind::Definitions && !is_frame_body) let.kind = LetKind::Recursive;
        let.binders = copy_binders(let.binders);
        let.values = tree_->place_all(let.values);
        for (Expression*& value : let.values) value = copy(*value);
        let.body = copy(*let.body, has_visible(let.binders));
    }

    std::span<Binder*> copy_binders(std::span<Binder*> originals) {
        const std::span<Binder*> binders = tree_->place_all(originals);
        for (Binder*& binder : binders) {
            if (binder == nullptr) continue;
            const Binder* original = std::exchange(binder, tree_->place(*binder));
            binders_[original] = {binder, depth_};
            if (is_library_) binder->cell = nullptr;
            if (binder->cell == nullptr) continue;
            code_->local_names.push_back(binder->cell);
            if (procedure_name_) binder->cell->bound_by = procedure_name_;
        }
        return binders;
    }

    void copy_reference(Reference& reference) {
        std::size_t depth = 0;  // Of a global.
        if (reference.binder != nullptr) {
            const CopiedBinder& copied = binders_.at(reference.binder);
            reference.binder = copied.binder;
            reference.cell = copied.binder->cell;
            depth = copied.depth;
        }
        reference.is_open = depth < open_below_;
    }

    Interpreter& interpreter_;
    EvalContext context_;
    bool is_library_;
    const EnvironmentPolicy* outermost_policy_ = nullptr;
    std::unique_ptr<Tree> tree_ = std::make_unique<Tree>();
    std::unordered_map<const Binder*, CopiedBinder> binders_;
    const Expression* loop_ = nullptr;  // The Lambda of the newest named let.

    // Of the lambda that is being copied.
    LambdaCode* code_ = nullptr;
    Symbol procedure_name_;
    std::size_t depth_ = 0;
    std::size_t open_below_ = 0;  // A reference to a binder of less depth than this is open.
};

}  // namespace

Value Closure::make(Heap& heap, const core::Lambda& lambda, const Environment& environment) {
    const bool keeps_frame = static_cast<const ProcedureCode*>(lambda.header->code)->keeps_frame;
    const Value closure =
        heap.make_unfilled(Header::of(Type::Closure, SlotCount, Header::all_traced), Value::closure_tag);
    closure.closure_slots()[HeaderSlot] = Value::pointer(lambda.header);
    closure.closure_slots()[FrameSlot] = keeps_frame ? environment.frame.object() : Frame().object();
    closure.closure_slots()[HiddenSlot] = environment.hidden;
    return closure;
}

Value close_expression(Interpreter& interpreter, const core::Expression& expression, EvalContext context,
                       LastCall last_call) {
    Builder build(interpreter.heap());
    Expression shallow_copy = expression;
    Expression* body = &shallow_copy;
    if (last_call == LastCall::KeepsFrame) {
        // (let ((result EXPRESSION)) result) has no call in tail position.
        Binder* result = build.hidden_binder();
        body = build.let({}, LetKind::Parallel, {result}, {body}, build.variable({}, Builder::to(result)));
    }
    // Given a frame, the expression runs there. Otherwise it runs as a procedure made in the global frame
    // would, so under dynamic scope it sees the bindings that are in force.
    const EnvironmentPolicy* policy = context.frame.is_global() ? nullptr : &lexical_scope;
    return Copier(interpreter, context).close(*build.lambda({}, {}, {}, body, LambdaKind::Implicit), policy);
}

Value close_lambda(Interpreter& interpreter, const core::Expression& lambda, ExecutionMode mode) {
    return Copier(interpreter, {mode}).close(lambda, nullptr);
}

}  // namespace triglot::textbook
