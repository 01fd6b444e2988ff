#include "scheme/reader/opening.hpp"

#include <algorithm>

#include "scheme/reader/lexer.hpp"

namespace triglot::scheme {
namespace {

std::size_t line_end(std::string_view text, std::size_t from) {
    return std::min(text.find('\n', from), text.size());
}

// The lexer has just passed #lang.
Opening language_line(std::string_view text, Lexer& lexer) {
    const std::string_view line = text.substr(0, line_end(text, lexer.offset()));
    const std::string_view first = lexer.next(line).in(line);
    // Code may follow on the same line, unless the language takes arguments.
    if (first != "planet") return {lexer.offset(), first};
    return {line.size(), lexer.next(line).in(line)};
}

}  // namespace

Opening opening_of(std::string_view text) {
    Opening opening;
    if (text.starts_with("#!/") || text.starts_with("#! ")) opening.end = line_end(text, 0);
    Lexer lexer(opening.end);
    const Token first = lexer.next(text);
    if (first.in(text) == "#lang") return language_line(text, lexer);
    if (first.kind != Token::Kind::Open) return opening;
    const std::string_view keyword = lexer.next(text).in(text);
    opening.starts_with_import = keyword == "import" || keyword == "define-library";
    if (keyword != "module" || lexer.next(text).kind != Token::Kind::Word) return opening;
    const Token language = lexer.next(text);
    opening.is_module_form = language.kind == Token::Kind::Word;
    if (opening.is_module_form) opening.language = language.in(text);
    return opening;
}

}  // namespace triglot::scheme
