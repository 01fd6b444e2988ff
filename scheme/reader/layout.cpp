#include "scheme/reader/layout.hpp"

#include <algorithm>

#include "common/text/lookalikes.hpp"
#include "common/text/utf8.hpp"
#include "scheme/reader/lexer.hpp"

namespace triglot::scheme {
namespace {

// Gives the columns of offsets that only go forward, at a cost in step with the text.
class ColumnCounter {
public:
    explicit ColumnCounter(std::size_t line_start = 0) : offset_(line_start) {}

    // Returns whether it passed the end of a line.
    bool advance(std::string_view text, std::size_t target) {
        bool passed_line_end = false;
        while (offset_ < target) {
            const char32_t code = utf8::decode(text, offset_);
            passed_line_end |= code == '\n';
            column_ = code == '\n' ? 0 : code == '\t' ? column_ / 8 * 8 + 8 : column_ + utf8::width(code);
        }
        return passed_line_end;
    }
    std::size_t column() const { return column_; }

private:
    std::size_t offset_;
    std::size_t column_ = 0;
};

bool indents_as_body(std::string_view keyword) {
    constexpr std::string_view keywords[] = {"lambda",    "named-lambda", "mu",     "when",         "unless",
                                             "do",        "case",         "begin",  "parameterize", "guard",
                                             "fluid-let", "syntax-rules", "receive"};
    return keyword.starts_with("define") || keyword.starts_with("let") ||
           std::find(std::begin(keywords), std::end(keywords), keyword) != std::end(keywords);
}

class Scanner final : public EntryScanner {
public:
    bool add_line(std::string_view line) override {
        text_ += line;
        if (!line.ends_with('\n')) text_ += '\n';
        Token token = lexer_.next(text_);
        for (; !token.is_last(); token = lexer_.next(text_)) {
            if (token.kind == Token::Kind::Close && lists_.empty()) return true;
            note(token);
        }
        in_token_ = token.kind == Token::Kind::Unfinished;
        return lists_.empty() && !in_token_ && !wants_datum_;
    }

    std::size_t indentation() const override {
        return in_token_ || lists_.empty() ? 0 : lists_.back().indentation;
    }

private:
    struct OpenList {
        std::size_t indentation;
        bool aligns_with_next = false;  // The operator has been seen, and its first operand is next.
        bool is_empty = true;
    };

    void note(const Token& token) {
        const bool on_new_line = columns_.advance(text_, token.begin);
        wants_datum_ = token.kind == Token::Kind::Abbreviation || token.kind == Token::Kind::DatumComment ||
                       token.kind == Token::Kind::Label;
        if (token.kind == Token::Kind::Close) return lists_.pop_back();
        if (!lists_.empty()) {
            OpenList& list = lists_.back();
            if (std::exchange(list.aligns_with_next, false) && !on_new_line)
                list.indentation = columns_.column();
            if (std::exchange(list.is_empty, false) && token.kind == Token::Kind::Word) {
                list.aligns_with_next = !indents_as_body(token.in(text_));
                if (!list.aligns_with_next) ++list.indentation;
            }
        }
        if (token.opens()) lists_.push_back({columns_.column() + token.end - token.begin});
    }

    std::string text_;
    Lexer lexer_;
    ColumnCounter columns_;
    std::vector<OpenList> lists_;
    bool in_token_ = false;
    bool wants_datum_ = false;
};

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

std::unique_ptr<EntryScanner> make_entry_scanner() { return std::make_unique<Scanner>(); }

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
