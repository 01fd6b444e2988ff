#include "scheme/tooling/entry_scanner.hpp"

#include <algorithm>
#include <utility>

#include "scheme/reader/column_counter.hpp"
#include "scheme/reader/lexer.hpp"

namespace triglot::scheme {
namespace {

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

}  // namespace

std::unique_ptr<EntryScanner> make_entry_scanner() { return std::make_unique<Scanner>(); }

}  // namespace triglot::scheme
