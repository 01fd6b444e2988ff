#include "logo/reader/survey.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::logo {

std::optional<SurveyedWord> Survey::next() {
    for (Lexeme lexeme = lexer_.next(); lexeme.kind != LexemeKind::End; lexeme = lexer_.next()) {
        if (lexeme.kind == LexemeKind::Blanks) continue;
        const bool starts_line = std::exchange(is_at_line_start_, lexeme.kind == LexemeKind::Newline);
        if (lexeme.kind == LexemeKind::OpenList || lexeme.kind == LexemeKind::OpenArray) ++open_lists_;
        if ((lexeme.kind == LexemeKind::CloseList || lexeme.kind == LexemeKind::CloseArray) &&
            open_lists_ > 0)
            --open_lists_;
        if (lexeme.kind != LexemeKind::Letters || lexer_.between_bars()) continue;
        const std::string_view word = lexeme.text.substr(0, lexeme.text.find_first_of("+-*/=<>"));
        if (length_of_number(word) == word.size()) continue;
        const std::size_t after = text_.find_first_not_of(" \t", lexeme.end());
        const bool has_more = after != std::string_view::npos && text_[after] != '\n' && text_[after] != ';';
        return SurveyedWord{utf8::fold_case(word), open_lists_ > 0, starts_line && open_lists_ == 0,
                            has_more};
    }
    return std::nullopt;
}

bool has_hash_comment_line(std::string_view text) {
    if (text.find("# ") == std::string_view::npos && text.find("#\t") == std::string_view::npos) return false;
    LineContinuation continuation(TextKind::Instructions);
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        const std::string_view code = line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
        if (!continuation.expected() && (code.starts_with("# ") || code.starts_with("#\t"))) return true;
        // A line such as #----(1 may be a comment too.
        if (continuation.expected() || !code.starts_with('#')) continuation.add_line(trim_end(line));
    }
    return false;
}

}  // namespace triglot::logo
