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

bool has_body(std::string_view keyword) {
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
                list.aligns_with_next = !has_body(token.in(text_));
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

}  // namespace

std::unique_ptr<EntryScanner> make_entry_scanner() { return std::make_unique<Scanner>(); }

Error unclosed_form_error(const Source& source, std::size_t offset) {
    const std::string_view text = source.text();
    const auto span_of = [&](const Token& token) { return source.span(token.begin, token.end); };
    struct OpenList {
        Token opener;
        std::size_t column;
    };
    std::vector<OpenList> lists;
    std::optional<Note> by_indentation;
    std::optional<Note> by_lookalike;
    ColumnCounter columns(offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1);
    Lexer lexer(offset);
    Token previous;
    for (Token token = lexer.next(text); !token.is_last(); previous = token, token = lexer.next(text)) {
        columns.advance(text, previous.end);
        const bool starts_line = columns.advance(text, token.begin);
        if (token.kind == Token::Kind::Close) {
            if (!lists.empty()) lists.pop_back();
            continue;
        }
        // A line that starts no further right than an opener was not meant to be inside it.
        if (starts_line && !by_indentation && !lists.empty() && columns.column() <= lists.back().column) {
            const Token& opener = lists.back().opener;
            by_indentation = {"by the indentation, the " + closer_of(opener.in(text)) + " for " +
                                  opening_words(text, opener) + " probably belongs after this",
                              span_of(previous)};
        }
        if (token.kind == Token::Kind::Word && !by_lookalike) {
            if (auto note = lookalike_note(token.in(text))) by_lookalike = {*note, span_of(token)};
        }
        if (token.opens()) lists.push_back({token, columns.column()});
    }
    const Token opener = lists.front().opener;
    const std::string closer = closer_of(opener.in(text));
    Error error(ErrorKind::IncompleteInput,
                "missing " + closer + ": this " + std::string(opener.in(text)) + " is never closed",
                span_of(opener));
    if (by_lookalike) error.notes.push_back(*by_lookalike);
    const std::string count = lists.size() == 1
                                  ? "the " + closer + " probably belongs"
                                  : std::to_string(lists.size()) + " closing parentheses probably belong";
    error.notes.push_back(by_indentation.value_or(Note{count + " after this", span_of(previous)}));
    return error;
}

}  // namespace triglot::scheme
