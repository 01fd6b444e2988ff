#include "calculator/syntax_errors.hpp"

#include <algorithm>
#include <optional>

#include "calculator/operators.hpp"
#include "common/text/lookalikes.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"

namespace triglot::calculator {
namespace {

using Advice = std::optional<std::string>;

constexpr std::size_t longest_quotation = 200;
constexpr std::string_view operator_first = "the operator comes first, as in add(1, 2) or +(1, 2)";

// Long text is cut, and a control character is shown by its code so that it cannot upset a terminal.
std::string quote(std::string_view text) {
    const std::size_t end = utf8::offset_of(text, longest_quotation);
    std::string shown;
    for (const char32_t code : utf8::decode(text.substr(0, end))) {
        constexpr std::string_view hex = "0123456789abcdef";
        const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
        shown += is_control ? std::string{'\\', 'x', hex[code / 16], hex[code % 16]} : utf8::encode(code);
    }
    return end < text.size() ? shown + "..." : shown;
}

// A look-alike character is the likeliest cause of any error, so it goes before other advice.
Error syntax_error(const std::string& message, const Token& token, const Advice& advice) {
    Error error(ErrorKind::Syntax, "SyntaxError: " + message, token.span);
    const Advice lookalike = lookalike_note(token.text);
    if (const Advice& note = lookalike ? lookalike : advice) error.notes.push_back({*note});
    return error;
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_followed_by(std::span<const Token> line, std::size_t index, std::string_view text) {
    return index + 1 < line.size() && line[index + 1].text == text;
}

Advice spelling_advice(std::string_view word) {
    constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
        {"plus", "add"},  {"sum", "add"},      {"minus", "sub"},   {"subtract", "sub"}, {"neg", "sub"},
        {"times", "mul"}, {"multiply", "mul"}, {"product", "mul"}, {"divide", "div"},   {"truediv", "div"}};
    Suggester suggester(word);
    for (const Primitive& operation : operators()) suggester.consider(operation.name());
    std::optional<std::string> meant = suggester.best();
    for (const auto& [synonym, name] : synonyms) {
        if (word == synonym) meant = name;
    }
    return meant ? "did you mean " + *meant + "?" : Advice();
}

std::string advice_on_operand(std::span<const Token> line, std::size_t index) {
    const std::string_view word = line[index].text;
    if (word == "(" && index == 0 && line.size() > 2 && !is_digit(line[1].text[0])) {
        return "a call is written add(1, 2); if this is Scheme, use --lang scheme";
    }
    if (word == "(") return std::string(operator_first);
    if (word == ")") return index == 0 ? "no call is open here" : "an operand must follow the comma";
    if (word == ",") return "an operand must come before the comma";
    if (word[0] == '#' || word[0] == ';') return "Calculator has no comments";
    if (word == "quit" || word == "exit") return "to leave the prompt, type ,quit or press Ctrl-D";
    if (word == "help") return "for help at the prompt, type ,help";
    if (word == "to" || word == "repeat" || word == "fd" || word == "forward") {
        return "if this is Logo, use --lang logo";
    }
    if (is_digit(word[0]) && word.find_first_of("+-*/") != std::string_view::npos) {
        return std::string(operator_first);
    }
    if (is_digit(word[0]) || word[0] == '.') return "numbers are written like 42, -0.5, 1e6 or 1_000";
    if (const Advice spelling = spelling_advice(word)) return *spelling;
    if (is_followed_by(line, index, "(")) return "the operators are add, sub, mul and div, or +, -, * and /";
    return "Calculator has only numbers and calls, and no variables";
}

// For a token that comes straight after a whole expression.
std::string advice_after_operand(std::span<const Token> line, std::size_t index, std::string_view otherwise) {
    const std::string_view word = line[index].text;
    if (word[0] == '#' || word[0] == ';') return "Calculator has no comments";
    const bool is_infix =
        word.size() == 1 && find_operator(word) != nullptr && !is_followed_by(line, index, "(");
    return std::string(is_infix ? operator_first : otherwise);
}

}  // namespace

Error unexpected_token(std::span<const Token> line, std::size_t index) {
    return syntax_error("unexpected " + quote(line[index].text), line[index], advice_on_operand(line, index));
}

Error expected_comma(std::span<const Token> line, std::size_t index) {
    return syntax_error(
        "expected ,", line[index],
        advice_after_operand(line, index, "put a comma between operands, and ) after the last"));
}

Error expected_parenthesis(std::span<const Token> line, std::size_t index) {
    const std::string name(line[index].text);
    return syntax_error("expected ( after " + name, line[index], "a call is written " + name + "(1, 2)");
}

Error unclosed_parenthesis(std::span<const Token> line, std::size_t index, std::size_t open_calls) {
    std::string advice = "this ( is never closed";
    if (open_calls > 1) advice += "; the line needs " + std::to_string(open_calls) + " more )";
    return syntax_error("unexpected end of line", line[index], advice);
}

Error extra_tokens(std::span<const Token> line, std::size_t index) {
    std::string extra;
    for (const Token& token : line.subspan(index)) extra += " " + std::string(token.text);
    const std::string_view usual =
        line[index].text == ")" ? "this ) closes nothing" : "a line holds one expression";
    const Token all{extra, line[index].span.through(line.back().span)};
    return syntax_error("Extra token(s):" + quote(extra), all, advice_after_operand(line, index, usual));
}

}  // namespace triglot::calculator
