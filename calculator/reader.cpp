#include "calculator/reader.hpp"

#include <algorithm>

#include "calculator/numerals.hpp"
#include "calculator/operators.hpp"
#include "calculator/syntax_errors.hpp"
#include "calculator/tokens.hpp"
#include "common/core/nesting.hpp"
#include "common/text/utf8.hpp"

namespace triglot::calculator {
namespace {

// The lecture notes' analyze and analyze_operands, with a stack of open calls in place of recursion.
class LineParser {
public:
    LineParser(Heap& heap, std::span<const Token> line, bool any_case, Reader::AddedOperators added)
        : heap_(heap), line_(line), any_case_(any_case), added_(added) {}

    Expression parse() {
        while (true) {
            std::optional<Expression> whole = start_expression();
            if (whole && open_calls_.empty()) return last_on_line(std::move(*whole));
            if (whole) operands().push_back(std::move(*whole));
            while (peek().text == ")") {
                Expression call = close_call();
                if (open_calls_.empty()) return last_on_line(std::move(call));
                operands().push_back(std::move(call));
            }
            if (!operands().empty()) skip_comma();
        }
    }

private:
    struct OpenCall {
        Expression call;
        std::size_t parenthesis;
    };

    std::vector<Expression>& operands() { return open_calls_.back().call.operands; }

    // The line is not empty, so it can run out only inside a call.
    const Token& peek() const {
        if (next_ < line_.size()) return line_[next_];
        throw unclosed_parenthesis(line_, open_calls_.back().parenthesis, open_calls_.size());
    }

    const Primitive* operator_named(std::string_view name) const {
        const auto added = std::find_if(added_.rbegin(), added_.rend(), [&](const Primitive* operation) {
            return operation->name() == name;
        });
        return added != added_.rend() ? *added : find_operator(name);
    }

    // Gives a number, or opens a call.
    std::optional<Expression> start_expression() {
        const Token& token = peek();
        if (const Primitive* operation =
                operator_named(any_case_ ? utf8::fold_case(token.text) : std::string(token.text))) {
            open_call({.span = token.span, .operation = operation});
            return std::nullopt;
        }
        const std::optional<Value> number = read_number(token);
        if (!number) throw unexpected_token(line_, next_);
        ++next_;
        return Expression{token.span, *number};
    }

    std::optional<Value> read_number(const Token& token) const {
        try {
            return parse_number(heap_, token.text);
        } catch (Error& too_large) {
            too_large.span = token.span;
            throw;
        }
    }

    void open_call(Expression call) {
        const std::size_t parenthesis = next_ + 1;
        if (parenthesis == line_.size() || line_[parenthesis].text != "(")
            throw expected_parenthesis(line_, next_);
        if (open_calls_.size() == NestingBudget::deepest_source) {
            throw Error(
                ErrorKind::TooLarge,
                "SyntaxError: calls are nested more than " + std::to_string(open_calls_.size()) + " deep",
                call.span);
        }
        open_calls_.push_back({std::move(call), parenthesis});
        next_ = parenthesis + 1;
    }

    Expression close_call() {
        Expression call = std::move(open_calls_.back().call);
        open_calls_.pop_back();
        call.span = call.span.through(line_[next_++].span);
        return call;
    }

    void skip_comma() {
        if (peek().text != ",") throw expected_comma(line_, next_);
        ++next_;
    }

    Expression last_on_line(Expression expression) const {
        if (next_ < line_.size()) throw extra_tokens(line_, next_);
        return expression;
    }

    Heap& heap_;
    std::span<const Token> line_;
    bool any_case_;
    Reader::AddedOperators added_;
    std::size_t next_ = 0;
    std::vector<OpenCall> open_calls_;
};

void append_text(std::string& text, const Expression& expression) {
    if (!expression.is_call()) {
        text += format_number(expression.number);
        return;
    }
    text.append(expression.operation->name()).append("(");
    for (const Expression& operand : expression.operands) {
        if (&operand != expression.operands.data()) text += ", ";
        append_text(text, operand);
    }
    text += ')';
}

}  // namespace

std::string to_text(const Expression& expression) {
    std::string text;
    append_text(text, expression);
    return text;
}

std::optional<Expression> Reader::read() {
    while (offset_ < source_.text().size()) {
        const std::vector<Token> line = tokenize_line(source_, offset_);
        if (!line.empty()) return LineParser(heap_, line, source_.origin() == Origin::File, added_).parse();
    }
    return std::nullopt;
}

}  // namespace triglot::calculator
