// Logo's tokens, as the views and the outline want them. Infix operators, and words between bars, are
// left out: neither can be the name of a variable that a view shows or renames.

#include "logo/reader/lexer.hpp"
#include "logo/tooling/capabilities.hpp"

namespace triglot::logo {
namespace {

// To the reader :n-1 is one word, but it runs as three. Only a quoted word keeps its operators.
void add_words_of(const Piece& piece, std::vector<CodeToken>& tokens) {
    for (std::size_t at = 0; at < piece.text.size();) {
        const std::size_t infix =
            piece.text[at] == '"' ? piece.text.size() : piece.text.find_first_of("+-*/=<>", at);
        const std::string_view word = piece.text.substr(at, infix - at);
        if (!word.empty()) {
            const bool is_name = word.front() == ':' || word.front() == '"';
            tokens.push_back({CodeToken::Kind::Atom, piece.begin + at, piece.begin + at + word.size(),
                              is_name ? word.substr(1) : std::string_view()});
        }
        at += word.size() + 1;
    }
}

}  // namespace

std::vector<CodeToken> tokenise(std::string_view text) {
    std::vector<CodeToken> tokens;
    Lexer lexer(text, 0, TextKind::Instructions);
    for (Piece piece = lexer.next(); piece.kind != PieceKind::End; piece = lexer.next()) {
        const auto add = [&](CodeToken::Kind kind) { tokens.push_back({kind, piece.begin, piece.end()}); };
        if (piece.kind == PieceKind::OpenList) add(CodeToken::Kind::Open);
        if (piece.kind == PieceKind::CloseList) add(CodeToken::Kind::Close);
        if (piece.kind == PieceKind::Comment) add(CodeToken::Kind::Comment);
        if (piece.kind == PieceKind::Letters && !lexer.between_bars()) add_words_of(piece, tokens);
    }
    return tokens;
}

}  // namespace triglot::logo
