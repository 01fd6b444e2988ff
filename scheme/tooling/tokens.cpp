// Scheme's tokens, as the views want them.

#include "common/text/lines.hpp"
#include "scheme/reader/lexer.hpp"
#include "scheme/tooling/capabilities.hpp"

namespace triglot::scheme {
namespace {

CodeToken as_code_token(const Token& token, std::string_view text) {
    if (token.opens()) return {CodeToken::Kind::Open, token.begin, token.end};
    if (token.kind == Token::Kind::Close) return {CodeToken::Kind::Close, token.begin, token.end};
    const std::string_view word = token.in(text);
    const bool is_name = token.kind == Token::Kind::Word && word.find_first_of("#0123456789") != 0;
    return {CodeToken::Kind::Atom, token.begin, token.end, is_name ? word : std::string_view()};
}

}  // namespace

std::vector<CodeToken> tokenise(std::string_view text) {
    std::vector<CodeToken> tokens;
    Lexer lexer;
    for (std::size_t offset = 0;; offset = lexer.offset()) {
        const Token token = lexer.next(text);
        // The lexer passes over nothing but white space and comments.
        const std::string_view passed = trim_end(text.substr(offset, token.begin - offset));
        if (const std::size_t start = passed.find_first_of(";#"); start != std::string_view::npos)
            tokens.push_back({CodeToken::Kind::Comment, offset + start, offset + passed.size()});
        if (token.kind != Token::Kind::End) tokens.push_back(as_code_token(token, text));
        if (token.is_last()) return tokens;
    }
}

}  // namespace triglot::scheme
