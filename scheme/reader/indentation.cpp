#include "scheme/reader/indentation.hpp"

#include <algorithm>

#include "common/text/lookalikes.hpp"
#include "common/text/utf8.hpp"
#include "scheme/reader/column_counter.hpp"
#include "scheme/reader/lexer.hpp"

namespace triglot::scheme {
namespace {

std::string closer_of(std::string_view opener) { return opener == "[" ? "]" : ")"; }

// The opener and what follows it on its line, cut short.
std::string opening_words(std::string_view text, const Token& opener) {
    const std::string_view line = text.substr(opener.begin, text.find('\n', opener.begin) - opener.begin);
    const std::size_t end = utf8::offset_of(line, 24);
    return std::string(line.substr(0, end)) + (end < line.size() ? "..." : "");
}

// Follows tokens, and notes the first places where the indentation and the parentheses disagree.
class IndentationCheck {
public:
    struct OpenList {
        Token opener;
        std::size_t column;
    };

    IndentationCheck(const Source& source, std::size_t offset)
        : source_(source), columns_(offset == 0 ? 0 : source.text().rfind('\n', offset - 1) + 1) {}

    void follow(const Token& token) {
        columns_.advance(source_.text(), previous.end);
        const bool starts_line = columns_.advance(source_.text(), token.begin);
        if (token.kind == Token::Kind::Close) {
            close(token);
        } else {
            if (starts_line) judge_line(columns_.column());
            just_closed_.reset();
            if (token.opens()) lists.push_back({token, columns_.column()});
        }
        previous = token;
    }

    Span span_of(const Token& token) const { return source_.span(token.begin, token.end); }

    std::vector<OpenList> lists;
    Token previous;
    std::optional<Note> missing_closer;
    std::optional<Note> early_closer;
    bool has_stray_closer = false;

private:
    void close(const Token& closer) {
        has_stray_closer |= lists.empty();
        if (lists.empty()) return;
        // People indent loosely after a short, flat list, such as the test of an if.
        const std::size_t begin = lists.back().opener.begin;
        const bool is_telling =
            lists.size() == 1 || previous.kind == Token::Kind::Close ||
            source_.text().substr(begin, closer.begin - begin).find('\n') != std::string_view::npos;
        just_closed_ = is_telling ? std::optional(lists.back()) : std::nullopt;
        lists.pop_back();
    }

    // A line is meant to be inside the lists that open to the left of its start, and no others.
    void judge_line(std::size_t column) {
        const auto closer_for = [&](const OpenList& list) {
            return closer_of(list.opener.in(source_.text())) + " for " +
                   opening_words(source_.text(), list.opener);
        };
        if (!missing_closer && !lists.empty() && column <= lists.back().column) {
            missing_closer = {
                "by the indentation, the " + closer_for(lists.back()) + " probably belongs after this",
                span_of(previous)};
        }
        if (!early_closer && just_closed_ && column > just_closed_->column) {
            early_closer = {"by the indentation, this " + closer_for(*just_closed_) + " comes too early",
                            span_of(previous)};
        }
    }

    const Source& source_;
    ColumnCounter columns_;
    std::optional<OpenList> just_closed_;
};

struct Passage {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool swallows_definition = false;
};

Passage passage_around(std::string_view text, std::size_t offset) {
    Passage passage{0, text.size()};
    std::size_t depth = 0;
    Lexer lexer;
    for (Token token = lexer.next(text); !token.is_last(); token = lexer.next(text)) {
        if (token.kind == Token::Kind::Close && depth > 0) --depth;
        if (!token.opens()) continue;
        const bool is_at_margin = token.begin == 0 || text[token.begin - 1] == '\n';
        if (is_at_margin && depth == 0) {
            if (token.begin > offset) return {passage.begin, token.begin, passage.swallows_definition};
            passage = {token.begin, text.size()};
        } else if (is_at_margin) {
            passage.swallows_definition |= text.substr(token.begin).starts_with("(define") &&
                                           text.substr(passage.begin).starts_with("(define ");
        }
        ++depth;
    }
    return passage;
}

IndentationCheck check_indentation(const Source& source, Passage passage) {
    const std::string_view text = source.text().substr(0, passage.end);
    IndentationCheck check(source, passage.begin);
    Lexer lexer(passage.begin);
    for (Token token = lexer.next(text); !token.is_last(); token = lexer.next(text)) check.follow(token);
    return check;
}

std::optional<Note> first_lookalike(const Source& source, std::size_t offset) {
    const std::string_view text = source.text();
    Lexer lexer(offset);
    for (Token token = lexer.next(text); !token.is_last(); token = lexer.next(text)) {
        if (token.kind != Token::Kind::Word) continue;
        if (auto note = lookalike_note(token.in(text)))
            return Note{*note, source.span(token.begin, token.end)};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Note> early_closer_note(const Source& source, std::size_t offset) {
    const IndentationCheck check = check_indentation(source, passage_around(source.text(), offset));
    return check.has_stray_closer ? check.early_closer : std::nullopt;
}

std::optional<Note> late_closer_note(const Source& source, std::size_t offset) {
    const Passage passage = passage_around(source.text(), offset);
    return passage.swallows_definition ? check_indentation(source, passage).missing_closer : std::nullopt;
}

Error unclosed_form_error(const Source& source, std::size_t offset) {
    const std::string_view text = source.text();
    const IndentationCheck check = check_indentation(source, {offset, text.size()});
    const auto& lists = check.lists;
    const Token opener = lists.front().opener;
    const std::string closer = closer_of(opener.in(text));
    Error error(ErrorKind::IncompleteInput,
                "missing " + closer + ": this " + std::string(opener.in(text)) + " is never closed",
                check.span_of(opener));
    if (const auto note = first_lookalike(source, offset)) error.notes.push_back(*note);
    const std::string count = lists.size() == 1
                                  ? "the " + closer + " probably belongs"
                                  : std::to_string(lists.size()) + " closing parentheses probably belong";
    error.notes.push_back(
        check.missing_closer.value_or(Note{count + " after this", check.span_of(check.previous)}));
    return error;
}

}  // namespace triglot::scheme
