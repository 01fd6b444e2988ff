#include "logo/tooling/common_mistakes.hpp"

#include <algorithm>
#include <initializer_list>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/errors.hpp"

namespace triglot::logo {
namespace {

using Hint = std::optional<std::string>;

// The line of an error, in three parts.
struct ErrorLine {
    std::string before;   // In lower case, without the spaces at either end.
    std::string culprit;  // As written.
    std::string after;    // Without the spaces at either end.
    std::string whole;    // Without its indentation.
    const Dialect& dialect;

    std::string previous_word() const { return before.substr(before.find_last_of(" \t[(") + 1); }
    bool is_one_of(std::string_view word, std::initializer_list<std::string_view> english) const {
        const std::string folded = utf8::fold_case(word);
        return std::ranges::find(english, dialect.english(folded)) != english.end();
    }
    bool runs_instructions(std::string_view word) const {
        return is_one_of(word, {"if", "ifelse", "iftrue", "ift", "iffalse", "iff", "repeat", "forever"});
    }
};

std::string trimmed(std::string_view text) {
    const std::size_t begin = text.find_first_not_of(" \t");
    if (begin == std::string_view::npos) return "";
    return std::string(text.substr(begin, text.find_last_not_of(" \t") + 1 - begin));
}

ErrorLine line_of_error(const Source& source, Span span, const Dialect& dialect) {
    const std::string_view text = source.text();
    const std::size_t begin = source.offset(span);
    const std::size_t line_begin = text.substr(0, begin).rfind('\n') + 1;
    const std::size_t line_end = std::min(text.find('\n', begin), text.size());
    const std::size_t end = std::min<std::size_t>(begin + (span.end - span.begin), line_end);
    return {utf8::fold_case(trimmed(text.substr(line_begin, begin - line_begin))),
            std::string(text.substr(begin, end - begin)), trimmed(text.substr(end, line_end - end)),
            trimmed(text.substr(line_begin, line_end - line_begin)), dialect};
}

std::string brackets_note(std::string_view runner) {
    return "the instructions that " + std::string(runner) + " runs go between [ and ]";
}

Hint start_of_line(const ErrorLine& line) {
    if (line.before.size() > 1) return std::nullopt;
    if (line.whole.starts_with("//") || line.whole.starts_with("/*") || line.whole.starts_with('#')) {
        return "a comment starts with a semicolon";
    }
    if (line.whole.starts_with("? ") || line.whole.starts_with("> ")) {
        return "if this " + line.whole.substr(0, 1) +
               " is a prompt that was copied with the line, leave it out";
    }
    return std::nullopt;
}

Hint unknown_word(const ErrorLine& line) {
    const std::string& word = line.culprit;
    if (word.ends_with('!') && line.after.starts_with('=')) return "not equal is written <>";
    if (word.find('^') != std::string::npos) return "for a power, write power 2 3";
    if (word == "%") return "for a remainder, write remainder 7 3";
    if (line.is_one_of(word, {"then", "else"})) {
        return "write if condition [instructions], or ifelse condition [instructions] [instructions]";
    }
    if (line.is_one_of(line.previous_word(),
                       {"make", "local", "localmake", "setpc", "setpencolor", "setcolor", "setbg",
                        "setbackground", "load", "save", "erase", "po"})) {
        return "if it is meant as a word, write \"" + word;
    }
    if (line.is_one_of(line.previous_word(), {"print", "pr", "show", "type", "label"}) &&
        (line.after.empty() || line.after.starts_with(']'))) {
        return "if it is meant as a word, write \"" + word;
    }
    if (line.before.empty() && line.after.starts_with('=')) {
        return "to give a variable a value, write " + std::string(line.dialect.word_for("make")) + " \"" +
               word + " " + trimmed(line.after.substr(1));
    }
    return std::nullopt;
}

Hint variable_without_value(const ErrorLine& line) {
    if (line.culprit == ":") return "the name follows the colon without a space";
    if (line.culprit.starts_with(':') &&
        line.is_one_of(line.previous_word(), {"make", "local", "localmake"})) {
        return "to name the variable instead of reading it, write \"" + line.culprit.substr(1);
    }
    return std::nullopt;
}

Hint missing_output(const ErrorLine& line, const Error& error) {
    const std::string consumer = error.message.substr(error.message.rfind(' ') + 1);
    if (line.is_one_of(consumer, {"and", "or"}))
        return consumer + " comes before its inputs, as in: " + consumer + " :a > 0 :b > 0";
    if (line.runs_instructions(consumer)) return brackets_note(consumer);
    return std::nullopt;
}

bool starts_with_digit(std::string_view text) { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }

Hint refused_input(const ErrorLine& line) {
    if (line.after.starts_with('[')) {
        const bool has_comma = line.after.find(',') < line.after.find(']');
        const bool takes_numbers = line.is_one_of(line.culprit, {"setpos", "towards", "setpc", "setpencolor",
                                                                 "setcolor", "setbg", "setbackground"});
        if (has_comma && takes_numbers)
            return "the members of a list are separated by spaces, without commas";
    } else if (line.is_one_of(line.culprit, {"setpos"})) {
        if (starts_with_digit(line.after) || line.after.starts_with('-'))
            return "to give x and y as two inputs, use setxy";
    } else if (line.is_one_of(line.culprit, {"for"}) && line.after.starts_with('"')) {
        return "the variable and its limits share one list, as in: for [i 1 10] [print :i]";
    }
    return std::nullopt;
}

Hint missing_input(const ErrorLine& line) {
    if (!line.is_one_of(line.culprit, {"setxy"}) || line.after.find(" - ") == std::string::npos)
        return std::nullopt;
    return "a minus sign with a space after it subtracts; for a negative input, leave the space out";
}

Hint unused_value(const ErrorLine& line) {
    if (line.before.empty() || !line.culprit.starts_with('-')) return std::nullopt;
    return "a minus sign with a space only before it starts a new input; to subtract, put a space after it "
           "too";
}

// As in repeat 4 (fd 100 rt 90).
Hint parentheses_for_brackets(const ErrorLine& line) {
    if (!line.before.ends_with('(')) return std::nullopt;
    std::string_view words = std::string_view(line.before).substr(line.before.find_last_of("[]") + 1);
    if (line.after.find('[') != std::string::npos) return std::nullopt;
    while (!words.empty()) {
        const std::string_view word = take_word(words);
        if (line.runs_instructions(word)) return brackets_note(word);
    }
    return std::nullopt;
}

}  // namespace

Hint common_mistake_note(const Sources& sources, const Dialect& dialect, const Error& error) {
    const Source* source = sources.find(error.span);
    if (!source || error.code == 0) return std::nullopt;
    const ErrorLine line = line_of_error(*source, error.span, dialect);
    if (Hint note = start_of_line(line)) return note;

    const bool unknown = is_about_unknown_name(error) && !error.subject.empty();
    const bool no_value = has_code(error, ErrorCode::NoValue);
    if ((unknown || no_value) && line.culprit.find(',') != std::string::npos) {
        return "inputs are separated by spaces, without commas";
    }
    if (unknown) return unknown_word(line);
    if (no_value) return variable_without_value(line);
    if (has_code(error, ErrorCode::DidNotOutput)) return missing_output(line, error);
    if (line.culprit == "=" && (line.after.starts_with('=') || line.before.ends_with('='))) {
        return "equal is written with one =";
    }
    if (has_code(error, ErrorCode::BadInput) || has_code(error, ErrorCode::UnusableInput))
        return refused_input(line);
    if (has_code(error, ErrorCode::NotEnoughInputs)) return missing_input(line);
    if (has_code(error, ErrorCode::TooManyInputs)) return parentheses_for_brackets(line);
    if (error.kind == ErrorKind::UnusedValue) return unused_value(line);
    return std::nullopt;
}

}  // namespace triglot::logo
