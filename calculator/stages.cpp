// Calculator's stages, for `inspect`. No line depends on another, so nothing is run.

#include "common/language/stages.hpp"

#include "calculator/capabilities.hpp"
#include "calculator/lowering.hpp"
#include "calculator/numerals.hpp"
#include "calculator/operators.hpp"
#include "calculator/tokens.hpp"
#include "common/text/utf8.hpp"

namespace triglot::calculator {
namespace {

std::string_view kind_of(Heap& heap, std::string_view token) try {
    if (token == "(") return "open";
    if (token == ")") return "close";
    if (token == ",") return "comma";
    if (find_operator(utf8::fold_case(token)) != nullptr) return "operator";
    return parse_number(heap, token) ? "number" : "unknown";
} catch (const Error& error) {
    if (error.kind != ErrorKind::TooLarge) throw;
    return "number";  // The reader will refuse it, with its place.
}

ParseTree tree_of(const Expression& whole) {
    ParseTree tree;
    for (std::vector<std::pair<const Expression*, std::size_t>> unvisited{{&whole, 0}}; !unvisited.empty();) {
        const auto [part, depth] = unvisited.back();
        unvisited.pop_back();
        const std::string label =
            part->is_call() ? std::string(part->operation->name()) : format_number(part->number);
        tree.nodes.push_back({part->is_call() ? "call" : "number", label, "", part->span, depth});
        for (auto operand = part->operands.rbegin(); operand != part->operands.rend(); ++operand)
            unvisited.emplace_back(&*operand, depth + 1);
    }
    return tree;
}

void inspect(Language& language, const Source& source, Span /*original*/, StageListener& listener) {
    Interpreter& interpreter = language.interpreter();
    for (std::size_t offset = 0; offset < source.text().size();) {
        for (const Token& token : tokenize_line(source, offset))
            listener.on_token(kind_of(interpreter.heap(), token.text), token.span);
    }
    listener.on_expansion({.remarks = {"Calculator has no macros, so it has no such stage."}});

    Reader reader(interpreter.heap(), source);
    while (const std::optional<Expression> expression = reader.read()) {
        listener.on_tree(tree_of(*expression));
        core::Builder builder(interpreter.heap());
        const core::Expression& lowered = *lower(interpreter, builder, *expression);
        listener.on_lowered(
            expression->span, lowered,
            interpreter.engine().prepare(lowered, Interpreter::globals(), LastCall::KeepsFrame));
    }
}

}  // namespace

constinit const StageModel stage_model = {.inspect = inspect};

}  // namespace triglot::calculator
