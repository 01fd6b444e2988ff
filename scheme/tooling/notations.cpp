// How the views write Scheme's calls and procedures.

#include "common/eval/procedure.hpp"
#include "common/language/language.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/reader/lexer.hpp"
#include "scheme/tooling/capabilities.hpp"

namespace triglot::scheme {
namespace {

// Takes the text of a list apart, one item at a time, without making its data.
class ListText {
public:
    explicit ListText(std::string_view text)
        : text_(text), is_list_(lexer_.next(text).kind == Token::Kind::Open) {}

    // Empty at the end of the list, or if the text is no list.
    std::string_view next_item() {
        for (std::size_t commented_out = 0; is_list_;) {
            const Token first = lexer_.next(text_);
            if (first.is_last() || first.kind == Token::Kind::Close) break;
            if (first.kind == Token::Kind::DatumComment) {
                ++commented_out;
                continue;
            }
            const std::size_t end = end_of_datum(first);
            if (commented_out-- == 0) return text_.substr(first.begin, end - first.begin);
        }
        return {};
    }

    // All the items that have not been taken, as far as the closing bracket.
    std::string_view rest() {
        const std::string_view items = text_.substr(lexer_.next(text_).begin);
        return trim_end(items.substr(0, items.size() - 1));
    }

private:
    std::size_t end_of_datum(Token token) {
        for (std::size_t depth = 0; !token.is_last(); token = lexer_.next(text_)) {
            if (token.opens()) ++depth;
            if (token.kind == Token::Kind::Close && depth > 0) --depth;
            const bool is_prefix =
                token.kind == Token::Kind::Abbreviation || token.kind == Token::Kind::Label;
            if (depth == 0 && !is_prefix) break;
        }
        return token.end;
    }

    std::string_view text_;
    Lexer lexer_;
    bool is_list_;
};

std::string_view alternative_of_amb(std::string_view choice, std::size_t number) {
    ListText items(choice);
    if (utf8::fold_case(items.next_item()) != "amb") return {};
    for (; number > 1; --number) items.next_item();
    return items.next_item();
}

std::string_view body_of_procedure(std::string_view form) {
    ListText items(form);
    const std::string keyword = utf8::fold_case(items.next_item());
    const std::string_view heading = items.next_item();
    const bool is_named_let = keyword == "let" && heading.find_first_of("([") != 0;
    if (is_named_let) items.next_item();
    return is_named_let || is_among(keyword, "lambda λ define named-lambda mu") ? items.rest() : form;
}

std::string call_in_parentheses(std::string_view name, std::span<const std::string> arguments) {
    return "(" + name_then_arguments(name, arguments) + ")";
}

// Under normal order, an operand that has not been evaluated yet is shown as its expression.
std::string argument_as_typed(const Language& language, Value value, std::size_t limit) {
    while (value.is(lazy_thunk_type)) {
        const Delayed operand{value};
        value = operand.content();
        if (operand.is_forced()) continue;
        const Sources& sources = language.interpreter().sources();
        const Span span = value.is_closure() ? procedure_info(value).span : Span();
        return sources.is_users(span) ? first_line_clipped(sources.text(span), longest_quoted_expression)
                                      : language.print(operand.value, limit);
    }
    const bool needs_quote = value.is_pair() || value.is_empty_list() || value.is(Type::Symbol);
    return (needs_quote ? "'" : "") +
           static_cast<const PrimitiveContext&>(language).unquoted_text(value, limit);
}

}  // namespace

const CallNotation call_notation = {
    .write_call = call_in_parentheses,
    .write_argument = argument_as_typed,
    .operator_in = [](std::string_view call) { return ListText(call).next_item(); },
    .alternative_in = alternative_of_amb,
    .echoes_values = true,
};

const EnvironmentNotation environment_notation = {
    .block_word = "let",
    .block_word_is_keyword = true,
    .draws_pairs = true,
    .rest_mark = ". ",
    .body_in = body_of_procedure,
};

}  // namespace triglot::scheme
