#include "logo/tooling/habits.hpp"

#include <algorithm>
#include <initializer_list>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/errors.hpp"
#include "logo/logo.hpp"

namespace triglot::logo {
namespace {

using Hint = std::optional<std::string>;

// The line of an error, in three parts.
struct Scene {
    std::string before;   // In lower case, without the spaces at either end.
    std::string culprit;  // As written.
    std::string after;    // Without the spaces at either end.
    std::string line;     // Without its indentation.

    std::string previous_word() const { return before.substr(before.find_last_of(" \t[(") + 1); }
};

std::string trimmed(std::string_view text) {
    const std::size_t begin = text.find_first_not_of(" \t");
    if (begin == std::string_view::npos) return "";
    return std::string(text.substr(begin, text.find_last_not_of(" \t") + 1 - begin));
}

Scene scene_of(const Source& source, Span span) {
    const std::string_view text = source.text();
    const std::size_t begin = source.offset(span);
    const std::size_t line_begin = text.substr(0, begin).rfind('\n') + 1;
    const std::size_t line_end = std::min(text.find('\n', begin), text.size());
    const std::size_t end = std::min<std::size_t>(begin + (span.end - span.begin), line_end);
    return {utf8::fold_case(trimmed(text.substr(line_begin, begin - line_begin))),
            std::string(text.substr(begin, end - begin)), trimmed(text.substr(end, line_end - end)),
            trimmed(text.substr(line_begin, line_end - line_begin))};
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
    return std::ranges::find(choices, utf8::fold_case(word)) != choices.end();
}

bool runs_instructions(std::string_view word) {
    return is_one_of(word, {"if", "ifelse", "iftrue", "ift", "iffalse", "iff", "repeat", "forever"});
}

std::string brackets_note(std::string_view runner) {
    return "the instructions that " + std::string(runner) + " runs go between [ and ]";
}

Hint start_of_line(const Scene& scene) {
    if (scene.before.size() > 1) return std::nullopt;
    if (scene.line.starts_with("//") || scene.line.starts_with("/*") || scene.line.starts_with('#')) {
        return "a comment starts with a semicolon";
    }
    if (scene.line.starts_with("? ") || scene.line.starts_with("> ")) {
        return "if this " + scene.line.substr(0, 1) +
               " is a prompt that was copied with the line, leave it out";
    }
    return std::nullopt;
}

Hint unknown_word(const Scene& scene) {
    const std::string& word = scene.culprit;
    if (word.ends_with('!') && scene.after.starts_with('=')) return "not equal is written <>";
    if (word.find('^') != std::string::npos) return "for a power, write power 2 3";
    if (word == "%") return "for a remainder, write remainder 7 3";
    if (is_one_of(word, {"then", "else"})) {
        return "write if condition [instructions], or ifelse condition [instructions] [instructions]";
    }
    if (is_one_of(scene.previous_word(), {"make", "local", "localmake", "setpc", "setpencolor", "setcolor",
                                          "setbg", "setbackground", "load", "save", "erase", "po"})) {
        return "if it is meant as a word, write \"" + word;
    }
    if (is_one_of(scene.previous_word(), {"print", "pr", "show", "type", "label"}) &&
        (scene.after.empty() || scene.after.starts_with(']'))) {
        return "if it is meant as a word, write \"" + word;
    }
    if (scene.before.empty() && scene.after.starts_with('=')) {
        return "to give a variable a value, write make \"" + word + " " + trimmed(scene.after.substr(1));
    }
    return std::nullopt;
}

Hint variable_without_value(const Scene& scene) {
    if (scene.culprit == ":") return "the name follows the colon without a space";
    if (scene.culprit.starts_with(':') && is_one_of(scene.previous_word(), {"make", "local", "localmake"})) {
        return "to name the variable instead of reading it, write \"" + scene.culprit.substr(1);
    }
    return std::nullopt;
}

Hint missing_output(const Error& error) {
    const std::string consumer = error.message.substr(error.message.rfind(' ') + 1);
    if (is_one_of(consumer, {"and", "or"}))
        return consumer + " comes before its inputs, as in: " + consumer + " :a > 0 :b > 0";
    if (runs_instructions(consumer)) return brackets_note(consumer);
    return std::nullopt;
}

bool starts_with_digit(std::string_view text) { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }

Hint refused_input(const Scene& scene) {
    if (scene.after.starts_with('[')) {
        const bool has_comma = scene.after.find(',') < scene.after.find(']');
        const bool takes_numbers = is_one_of(scene.culprit, {"setpos", "towards", "setpc", "setpencolor",
                                                             "setcolor", "setbg", "setbackground"});
        if (has_comma && takes_numbers)
            return "the members of a list are separated by spaces, without commas";
    } else if (is_one_of(scene.culprit, {"setpos"})) {
        if (starts_with_digit(scene.after) || scene.after.starts_with('-'))
            return "to give x and y as two inputs, use setxy";
    } else if (is_one_of(scene.culprit, {"for"}) && scene.after.starts_with('"')) {
        return "the variable and its limits share one list, as in: for [i 1 10] [print :i]";
    }
    return std::nullopt;
}

Hint missing_input(const Scene& scene) {
    if (!is_one_of(scene.culprit, {"setxy"}) || scene.after.find(" - ") == std::string::npos)
        return std::nullopt;
    return "a minus sign with a space after it subtracts; for a negative input, leave the space out";
}

Hint unused_value(const Scene& scene) {
    if (scene.before.empty() || !scene.culprit.starts_with('-')) return std::nullopt;
    return "a minus sign with a space only before it starts a new input; to subtract, put a space after it "
           "too";
}

// As in repeat 4 (fd 100 rt 90).
Hint parentheses_for_brackets(const Scene& scene) {
    if (!scene.before.ends_with('(')) return std::nullopt;
    std::string_view words = std::string_view(scene.before).substr(scene.before.find_last_of("[]") + 1);
    if (scene.after.find('[') != std::string::npos) return std::nullopt;
    while (!words.empty()) {
        const std::string_view word = take_word(words);
        if (runs_instructions(word)) return brackets_note(word);
    }
    return std::nullopt;
}

}  // namespace

Hint habit_note(Logo& logo, const Error& error) {
    const Source* source = logo.interpreter().sources().find(error.span);
    if (!source || error.code == 0) return std::nullopt;
    const Scene scene = scene_of(*source, error.span);
    if (Hint note = start_of_line(scene)) return note;

    const bool unknown = has_code(error, ErrorCode::UnknownProcedure) && !error.subject.empty();
    const bool no_value = has_code(error, ErrorCode::NoValue);
    if ((unknown || no_value) && scene.culprit.find(',') != std::string::npos) {
        return "inputs are separated by spaces, without commas";
    }
    if (unknown) return unknown_word(scene);
    if (no_value) return variable_without_value(scene);
    if (has_code(error, ErrorCode::DidNotOutput)) return missing_output(error);
    if (scene.culprit == "=" && (scene.after.starts_with('=') || scene.before.ends_with('='))) {
        return "equal is written with one =";
    }
    if (has_code(error, ErrorCode::BadInput) || has_code(error, ErrorCode::UnusableInput))
        return refused_input(scene);
    if (has_code(error, ErrorCode::NotEnoughInputs)) return missing_input(scene);
    if (has_code(error, ErrorCode::TooManyInputs)) return parentheses_for_brackets(scene);
    if (has_code(error, ErrorCode::UnusedValue)) return unused_value(scene);
    return std::nullopt;
}

}  // namespace triglot::logo
