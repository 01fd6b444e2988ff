#include "calculator/stepper.hpp"

#include <algorithm>
#include <deque>

#include "common/eval/language_hooks.hpp"

namespace triglot::calculator {
namespace {

// A line may be printed long after its step. So the tree is never changed: a call only gains its value,
// and the number of the step from which it is printed as that value.
struct Node {
    Node(Heap& heap, const Expression& written, const Node* around)
        : expression(written),
          parent(around),
          level(around ? around->level + 1 : 1),
          value(heap, written.number),
          is_value_from(written.is_call() ? SIZE_MAX : 0) {}

    const Expression& expression;
    const Node* parent;
    std::size_t level;  // 1 for the whole expression.
    std::vector<Node*> operands;
    Root value;
    std::size_t is_value_from;
};

// Prints the tree as it was before one step.
class LinePrinter {
public:
    LinePrinter(const LanguageHooks& language, std::size_t step, LineDetail detail)
        : language_(language), step_(step), detail_(detail) {}

    // Starts at the redex, and puts each waiting call around what it has so far.
    StepLine line(const Node& redex) {
        StepLine line{{}, part(redex, terms_in_redex(detail_.terms))};
        const std::size_t depth = redex.level - 1;
        for (const Node* inner = &redex; inner->parent != nullptr; inner = inner->parent) {
            const std::size_t level = inner->parent->level;
            if (detail_.hides(level, depth)) continue;
            if (detail_.hides(level + 1, depth))
                line.before.insert(0, hidden_levels_mark(detail_.hidden_levels(depth)));
            std::vector<std::string> before;
            std::vector<std::string> after;
            std::vector<std::string>* side = &before;
            for (const Node* operand : inner->parent->operands) {
                if (operand == inner) {
                    side = &after;
                } else {
                    side->push_back(part(*operand, detail_.terms));
                }
            }
            line.before.insert(
                0, name_of(*inner->parent) + "(" + join_elided(before, ", ") + (before.empty() ? "" : ", "));
            line.after += (after.empty() ? "" : ", ") + join_elided(after, ", ") + ")";
        }
        return line;
    }

private:
    static std::string name_of(const Node& call) { return std::string(call.expression.operation->name()); }

    // After `terms` operators and operands inside it, the rest are elided.
    std::string part(const Node& node, int terms) {
        terms_left_ = terms;
        return text_of(node, value_width(terms));
    }

    std::string text_of(const Node& node, std::size_t width) {
        if (step_ >= node.is_value_from) return language_.print(node.value.get(), width);
        const std::string head = terms_left_-- > 0 ? name_of(node) : std::string(elision);
        std::vector<std::string> operands;
        for (const Node* operand : node.operands)
            operands.push_back(terms_left_-- > 0 ? text_of(*operand, width) : std::string(elision));
        return head + "(" + join_elided(operands, ", ") + ")";
    }

    const LanguageHooks& language_;
    std::size_t step_;
    LineDetail detail_;
    int terms_left_ = 0;
};

// One expression on its way to a value.
class Rewriting {
public:
    Rewriting(Interpreter& interpreter, RewritingListener& listener, EvaluationOrder order)
        : interpreter_(interpreter), listener_(listener), order_(order) {}

    Node& add(const Expression& expression, const Node* parent) {
        const StackGuard guard(interpreter_.nesting(), expression.span);
        Node& node = nodes_.emplace_back(interpreter_.heap(), expression, parent);
        for (const Expression& operand : expression.operands) node.operands.push_back(&add(operand, &node));
        return node;
    }

    void reduce(Node& node) {
        if (!node.expression.is_call()) return;
        const StackGuard guard(interpreter_.nesting(), node.expression.span);
        const std::size_t count = node.operands.size();
        for (std::size_t index = 0; index < count; ++index)
            reduce(*node.operands[order_.is_right_to_left ? count - 1 - index : index]);

        poll_limits();
        listener_.count_step(node.expression.span);
        const auto line = [&language = interpreter_.language(), &node, step = steps_] {
            return fit_line(
                [&](LineDetail detail) { return LinePrinter(language, step, detail).line(node); });
        };
        listener_.on_step({line, node.level - 1});
        node.value.set(apply(node));
        node.is_value_from = ++steps_;
    }

private:
    Value apply(const Node& call) {
        Heap& heap = interpreter_.heap();
        // A run of primitives may never reach one of the engine's safe points.
        if (heap.wants_collection() && !heap.collect()) throw MemoryExhausted(heap.limit());
        std::vector<Value> arguments;
        for (const Node* operand : call.operands) arguments.push_back(operand->value.get());
        try {
            return interpreter_.apply(make_primitive(heap, *call.expression.operation), arguments);
        } catch (Error& error) {
            error.span = call.expression.span;
            throw;
        }
    }

    Interpreter& interpreter_;
    RewritingListener& listener_;
    EvaluationOrder order_;
    std::deque<Node> nodes_;
    std::size_t steps_ = 0;
};

}  // namespace

void Stepper::show(const Expression& expression) const {
    Rewriting rewriting(interpreter_, listener_, order_);
    Node& whole = rewriting.add(expression, nullptr);
    listener_.follow(expression.span, [&] {
        rewriting.reduce(whole);
        return RewritingListener::Result{
            [&] { return interpreter_.language().print(whole.value.get(), longest_final_value); }};
    });
}

}  // namespace triglot::calculator
