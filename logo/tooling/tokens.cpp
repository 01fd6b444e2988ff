// Logo's tokens, as the views and the outline want them. Infix operators, and words between bars, are
// left out: neither can be the name of a variable that a view shows or renames.

#include "logo/reader/survey.hpp"
#include "logo/tooling/capabilities.hpp"

namespace triglot::logo {
namespace {

// To the reader :n-1 is one word, but it runs as three. Only a quoted word keeps its operators.
void add_words_of(const Lexeme& lexeme, std::vector<CodeToken>& tokens) {
    for (std::size_t at = 0; at < lexeme.text.size();) {
        const std::size_t infix =
            lexeme.text[at] == '"' ? lexeme.text.size() : lexeme.text.find_first_of("+-*/=<>", at);
        const std::string_view word = lexeme.text.substr(at, infix - at);
        if (!word.empty()) {
            const bool is_name = word.front() == ':' || word.front() == '"';
            tokens.push_back({CodeToken::Kind::Atom, lexeme.begin + at, lexeme.begin + at + word.size(),
                              is_name ? word.substr(1) : std::string_view()});
        }
        at += word.size() + 1;
    }
}

}  // namespace

std::vector<CodeToken> tokenise(std::string_view text) {
    std::vector<CodeToken> tokens;
    Lexer lexer(text, 0, has_hash_comment_line(text) ? TextKind::HashCommented : TextKind::Instructions);
    for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next()) {
        const auto add = [&](CodeToken::Kind kind) { tokens.push_back({kind, lexeme.begin, lexeme.end()}); };
        if (lexeme.kind == LexemeKind::OpenList) add(CodeToken::Kind::Open);
        if (lexeme.kind == LexemeKind::CloseList) add(CodeToken::Kind::Close);
        if (lexeme.kind == LexemeKind::Comment) add(CodeToken::Kind::Comment);
        if (lexeme.kind == LexemeKind::Letters && !lexer.between_bars()) add_words_of(lexeme, tokens);
    }
    return tokens;
}

}  // namespace triglot::logo
