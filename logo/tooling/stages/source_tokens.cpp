#include "logo/tooling/stages/source_tokens.hpp"

#include "logo/reader/lexer.hpp"

namespace triglot::logo::stages {
namespace {

std::string_view kind_of(const Token& token) {
    switch (token.kind) {
        case TokenKind::Number: return "number";
        case TokenKind::Quoted:
        case TokenKind::Datum: return "word";
        case TokenKind::Variable: return "variable";
        case TokenKind::Name: return "name";
        case TokenKind::Infix: return "infix";
        case TokenKind::UnaryMinus: return "sign";
        case TokenKind::OpenParenthesis: return "open";
        case TokenKind::CloseParenthesis: break;
    }
    return "close";
}

class Tokeniser {
public:
    Tokeniser(const LoweringContext& context, const Source& source) : context_(context), source_(source) {}

    std::vector<SourceToken> run(const Section& section) && {
        Lexer lexer(source_.text().substr(0, section.end), section.begin, text_kind(*section.dialect));
        for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next())
            take(lexeme, lexer.between_bars());
        split_words();
        return std::move(tokens_);
    }

private:
    void take(const Lexeme& lexeme, bool is_between_bars) {
        if (is_between_bars) return extend_word(lexeme, mark::barred);
        switch (lexeme.kind) {
            case LexemeKind::Letters:
            case LexemeKind::OpenParenthesis:
            case LexemeKind::CloseParenthesis: return extend_word(lexeme, mark::none);
            case LexemeKind::Escape:
            case LexemeKind::Bar: return extend_word(lexeme, mark::barred);
            case LexemeKind::Blanks:
            case LexemeKind::Continuation: return end_word();
            default: break;
        }
        split_words();
        const bool opens = lexeme.kind == LexemeKind::OpenList || lexeme.kind == LexemeKind::OpenArray;
        follows_list_ = lexeme.kind == LexemeKind::CloseList || lexeme.kind == LexemeKind::CloseArray;
        if (lexeme.kind != LexemeKind::Newline)
            add(opens           ? "open"
                : follows_list_ ? "close"
                                : "comment",
                source_.span(lexeme.begin, lexeme.end()));
    }

    // Bars and backslashes stay in the word, marked as plain letters, so that it is as long as its text.
    void extend_word(const Lexeme& lexeme, char marking) {
        if (marks_.empty()) word_begin_ = lexeme.begin;
        marks_.append(lexeme.text.size(), marking);
    }

    void end_word() {
        if (marks_.empty()) return;
        words_.push_back(make_word(context_.heap(), source_.text().substr(word_begin_, marks_.size()),
                                   source_.span(word_begin_, word_begin_ + marks_.size()), marks_));
        marks_.clear();
    }

    // Neighbouring words are split together, since what comes before a minus decides whether it is a sign.
    void split_words() {
        end_word();
        if (words_.empty()) return;
        Value list = context_.heap().make_list(words_);
        words_.clear();
        if (follows_list_) list = context_.heap().cons(Value::empty_list(), list);
        std::vector<Token> parts;
        runparse(context_.interpreter, context_.workspace.dialects(), list, parts);
        for (const Token& part : parts) {
            if (part.kind == TokenKind::Datum) continue;
            if (!tokens_.empty() && part.span.begin < tokens_.back().span.end) {
                tokens_.back().kind = "name";  // The parser is given ?2 as ( ? 2 ), but it is written as one.
            } else {
                add(kind_of(part), part.span, part.infix);
            }
        }
    }

    void add(std::string_view kind, Span span, Infix infix = Infix::None) {
        tokens_.push_back(
            {kind, span, source_.text().substr(source_.offset(span), span.end - span.begin), infix});
    }

    const LoweringContext& context_;
    const Source& source_;
    std::vector<SourceToken> tokens_;
    std::vector<Value> words_;
    bool follows_list_ = false;
    std::size_t word_begin_ = 0;
    std::string marks_;  // One for each byte of the word so far.
};

}  // namespace

std::vector<SourceToken> tokens_of(const LoweringContext& context, const Source& source,
                                   const Section& section) {
    return Tokeniser(context, source).run(section);
}

}  // namespace triglot::logo::stages
