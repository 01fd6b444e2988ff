#include "scheme/tooling/surroundings.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"
#include "scheme/data/number_syntax.hpp"

namespace triglot::scheme {

std::string_view Surroundings::text_before() const {
    return source_->text().substr(0, source_->offset(span_));
}

std::optional<std::string> Surroundings::name_touching_call() const {
    if (!source_) return std::nullopt;
    const std::string_view text = text_before();
    const std::size_t start = text.find_last_of(" \t\n()[]\"'`,") + 1;
    if (start == text.size() || looks_like_number(text.substr(start))) return std::nullopt;
    if (start > 0 && text[start - 1] == '(') return std::nullopt;
    return std::string(text.substr(start));
}

std::string Surroundings::as_read(std::string_view word) const {
    return driver_.files().mode_at(span_).fold_case ? utf8::fold_case(word) : std::string(word);
}

std::vector<std::string> Surroundings::locals_nearby() const {
    std::vector<std::string> names;
    if (!source_) return names;
    const std::string_view text = text_before();
    Lexer lexer(text.rfind("\n(") + 1);
    for (Token token = lexer.next(text); !token.is_last(); token = lexer.next(text)) {
        const std::string word = as_read(token.in(text));
        if (driver_.modules().top_level_at(span_).has_local_named(driver_.heap().find_symbol(word)))
            names.push_back(word);
    }
    return names;
}

bool Surroundings::is_earlier_in_same_let(std::string_view wanted) const {
    if (!source_) return false;
    struct OpenList {
        std::size_t parts = 0;
        std::string head = {};
        bool binds_name = false;  // One of its finished parts starts with the name.
    };
    std::vector<OpenList> open(1);
    const std::string_view text = text_before();
    Lexer lexer(text.rfind("\n(") + 1);
    for (Token token = lexer.next(text); !token.is_last(); token = lexer.next(text)) {
        if (token.kind != Token::Kind::Close) {
            if (open.back().parts++ == 0) open.back().head = as_read(token.in(text));
            if (token.opens()) open.emplace_back();
        } else if (open.size() > 1) {
            const bool starts_with_name = open.back().head == wanted;
            open.pop_back();
            open.back().binds_name |= starts_with_name;
        }
    }
    return std::ranges::adjacent_find(open, [](const OpenList& outer, const OpenList& inner) {
               return outer.head == "let" && outer.parts == 2 && inner.binds_name;
           }) != open.end();
}

std::optional<Span> Surroundings::definition_from(std::string_view wanted, std::size_t offset) const {
    const std::string_view text = source_->text();
    for (std::size_t at = text.find("\n(define", offset); at != std::string_view::npos;
         at = text.find("\n(define", at + 1)) {
        Lexer lexer(at + 2);
        lexer.next(text);
        Token name = lexer.next(text);
        if (name.opens()) name = lexer.next(text);
        if (as_read(name.in(text)) == wanted) return source_->span(name.begin, name.end);
    }
    return std::nullopt;
}

std::vector<Token> Surroundings::enclosing_operators() const {
    const std::string_view text = text_before();
    std::vector<Token> operators;
    Lexer lexer(text.rfind("\n(") + 1);
    Token previous;
    for (Token token = lexer.next(text); !token.is_last(); previous = token, token = lexer.next(text)) {
        if (previous.opens() && operators.back().kind == Token::Kind::End) operators.back() = token;
        if (token.opens())
            operators.push_back(previous.kind == Token::Kind::Abbreviation ? previous : Token());
        if (token.kind == Token::Kind::Close && !operators.empty()) operators.pop_back();
    }
    return operators;
}

}  // namespace triglot::scheme
