// Tells the REPL when an entry at Logo's prompt is whole.
#include <algorithm>
#include <vector>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/reader/lexer.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {
namespace {

// The words and brackets of a text, without its comments.
std::vector<std::string> words_of(std::string_view text, bool between_bars) {
    std::vector<std::string> words;
    bool in_word = false;
    Lexer lexer(text, 0, TextKind::Instructions, between_bars);
    for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next()) {
        if (lexeme.kind == LexemeKind::Comment || lexeme.kind == LexemeKind::Continuation) continue;
        const bool is_space = lexeme.kind == LexemeKind::Blanks || lexeme.kind == LexemeKind::Newline;
        const bool is_part = lexeme.kind == LexemeKind::Letters || lexeme.kind == LexemeKind::Escape ||
                             lexeme.kind == LexemeKind::Bar;
        if (!is_space && !(in_word && is_part)) words.emplace_back();
        if (!is_space) words.back() += lexeme.text;
        in_word = is_part;
    }
    return words;
}

bool ends_with_end(const std::vector<std::string>& words) {
    return !words.empty() && is_end_line(words.back());
}

// As in `to side :n fd :n end`.
bool is_whole_definition(std::string_view title) {
    const std::vector<std::string> words = words_of(title, false);
    return words.size() > 2 && ends_with_end(words) &&
           !std::all_of(words.begin() + 2, words.end(), [](const std::string& word) {
               return word != "[" && word != "{" && is_bare_name(word);
           });
}

class LogoEntryScanner final : public EntryScanner {
public:
    explicit LogoEntryScanner(TitleWords title_words) : title_words_(std::move(title_words)) {}

    bool add_line(std::string_view line) override {
        if (line.ends_with('\n')) line.remove_suffix(1);
        // With something still open this is an error, which the reader will report.
        if (!line_.forced() && !line_.between_bars() && is_end_line(line)) return true;
        const bool began_between_bars = line_.between_bars();
        line_.add_line(line);
        if (defining_) return !line_.expected() && ends_with_end(words_of(line, began_between_bars));

        (first_line_ += line) += '\n';
        if (line_.expected()) return false;
        first_line_.pop_back();
        defining_ = is_title(first_line_) && !is_whole_definition(first_line_);
        return !defining_;
    }

    std::string prompt() const override {
        if (line_.between_bars()) return "| ";
        return line_.expected() ? "~ " : "> ";
    }

    std::size_t indentation() const override {
        return line_.forced() || line_.between_bars() ? 0 : 2 * line_.depth();
    }

private:
    bool is_title(std::string_view line) const {
        if (starts_definition(line)) return true;
        const std::string first = utf8::fold_case(take_word(line));
        return !line.empty() && title_words_.meaning(first) != Defines::Nothing;
    }

    TitleWords title_words_;
    LineContinuation line_{TextKind::Instructions};
    std::string first_line_;
    bool defining_ = false;
};

}  // namespace

std::unique_ptr<EntryScanner> make_entry_scanner(TitleWords title_words) {
    return std::make_unique<LogoEntryScanner>(std::move(title_words));
}

}  // namespace triglot::logo
