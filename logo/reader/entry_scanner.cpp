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
std::vector<std::string> words_of(std::string_view text, bool between_bars, const Dialect& dialect) {
    std::vector<std::string> words;
    bool in_word = false;
    Lexer lexer(text, 0, text_kind(dialect), between_bars);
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

bool ends_with_end(const std::vector<std::string>& words, const Dialect& dialect) {
    return !words.empty() && is_end_line(words.back(), dialect);
}

// As in `to side :n fd :n end`.
bool is_whole_definition(std::string_view title, const Dialect& dialect) {
    const std::vector<std::string> words = words_of(title, false, dialect);
    return words.size() > 2 && ends_with_end(words, dialect) &&
           !std::all_of(words.begin() + 2, words.end(), [](const std::string& word) {
               return word != "[" && word != "{" && is_bare_name(word);
           });
}

using DialectOf = std::function<const Dialect&(std::string_view)>;

class LogoEntryScanner final : public EntryScanner {
public:
    LogoEntryScanner(TitleWords title_words, DialectOf dialect_of)
        : title_words_(std::move(title_words)), dialect_of_(std::move(dialect_of)) {}

    bool add_line(std::string_view line) override {
        if (line.ends_with('\n')) line.remove_suffix(1);
        if (dialect_ == nullptr) {
            dialect_ = &dialect_of_(line);
            line_ = LineContinuation(text_kind(*dialect_));
        }
        // With something still open this is an error, which the reader will report.
        if (!line_.forced() && !line_.between_bars() && is_end(line)) return true;
        const bool began_between_bars = line_.between_bars();
        line_.add_line(line);
        if (defining_)
            return !line_.expected() &&
                   ends_with_end(words_of(line, began_between_bars, *dialect_), *dialect_);

        (first_line_ += line) += '\n';
        if (line_.expected()) return false;
        first_line_.pop_back();
        defining_ = is_title(first_line_) && !is_whole_definition(first_line_, *dialect_);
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
    // A title may not settle the language: Spanish closes `para` with `fin`, and Portuguese with `fim`.
    bool is_end(std::string_view line) const {
        if (is_end_line(line, *dialect_)) return true;
        return defining_ && dialect_->vocabulary != nullptr && words_of(line, false, *dialect_).size() == 1 &&
               is_end_line(line, dialect_of_(first_line_ + '\n' + std::string(line)));
    }

    bool is_title(std::string_view line) const {
        if (starts_definition(line, *dialect_)) return true;
        const std::string first = utf8::fold_case(take_word(line));
        return !line.empty() && title_words_.meaning(first, *dialect_) != Defines::Nothing;
    }

    TitleWords title_words_;
    DialectOf dialect_of_;
    const Dialect* dialect_ = nullptr;  // Null before the first line.
    LineContinuation line_{TextKind::Instructions};
    std::string first_line_;
    bool defining_ = false;
};

}  // namespace

std::unique_ptr<EntryScanner> make_entry_scanner(TitleWords title_words, DialectOf dialect_of) {
    return std::make_unique<LogoEntryScanner>(std::move(title_words), std::move(dialect_of));
}

}  // namespace triglot::logo
