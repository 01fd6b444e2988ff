#include "logo/tooling/stages/macro_results.hpp"

#include "common/text/fitting.hpp"
#include "logo/data/printer.hpp"
#include "logo/lowering/compile.hpp"

namespace triglot::logo::stages {
namespace {

constexpr std::size_t comment_width = 100;

std::string comment(std::string_view text) { return "; " + first_line_clipped(text, comment_width); }

}  // namespace

Value call_from_top_level(Interpreter& interpreter, Value procedure) try {
    return interpreter.apply(procedure);
} catch (const ReturnToTopLevel&) {
    return Value::unspecified();
}

void MacroResults::add(Lowering& lowering, const TreeBuilder::Finding& call) {
    const auto is_literal = [](const Node* input) { return input->kind == Node::Kind::Literal; };
    results_[call.span.begin] = {call.span,
                                 comment("Its result depends on inputs that are known only when it runs.")};
    if (!call.is_sure_to_run && !std::ranges::all_of(call.node->inputs, is_literal)) return;
    const Expression& lambda = *lowering.build.lambda(call.span, {}, {}, lowering.plain_call(*call.node),
                                                      core::LambdaKind::Transparent);
    unexpanded_.emplace_back(std::piecewise_construct, std::tuple(call.span),
                             std::forward_as_tuple(lowering.heap(), compile_lambda(lowering, lambda)));
}

void MacroResults::expand_added(StageListener& listener) {
    for (; !unexpanded_.empty(); unexpanded_.pop_front()) {
        std::string text;
        const std::optional<Error> error = listener.try_running([&] {
            const Value list = call_from_top_level(interpreter_, unexpanded_.front().second.get());
            if (!is_list(list)) throw Error(ErrorKind::Other, "the macro did not output a list");
            print_to(text, list, {.outer_brackets = false, .reads_back = true, .interpreter = &interpreter_});
        });
        results_[unexpanded_.front().first.begin].text =
            error ? comment("It could not be expanded here: " + error->message) : text;
    }
}

Expansion MacroResults::expansion() const {
    if (results_.empty()) return {.remarks = {"No macro is called, so there is nothing to expand."}};
    Expansion expansion{.remarks = {"Logo expands a macro each time that its call runs. Each call is shown "
                                    "with the list that it outputs."}};
    for (const auto& [begin, result] : results_) {
        if (!expansion.text.empty()) expansion.text += '\n';
        const std::size_t start = expansion.text.size();
        const Sources& sources = interpreter_.sources();
        expansion.text +=
            comment(sources.text(result.call).substr(0, 8 * comment_width)) + "\n" + result.text;
        expansion.pieces.push_back({start, expansion.text.size(), result.call});
        expansion.text += '\n';
    }
    return expansion;
}

}  // namespace triglot::logo::stages
