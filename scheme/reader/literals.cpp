#include "scheme/reader/literals.hpp"

#include "common/source/error.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"
#include "common/text/whole_number.hpp"
#include "scheme/data/number_syntax.hpp"

namespace triglot::scheme {
namespace {

constexpr std::pair<std::string_view, char32_t> character_names[] = {
    {"alarm", 7},   {"backspace", 8}, {"delete", 127}, {"escape", 27},  {"newline", 10},  {"null", 0},
    {"return", 13}, {"space", 32},    {"tab", 9},      {"altmode", 27}, {"linefeed", 10}, {"nul", 0},
    {"page", 12},   {"rubout", 127},  {"nl", 10},      {"esc", 27},     {"vtab", 11},
};

constexpr std::pair<std::string_view, Value> named_constants[] = {
    {"#t", Value::boolean(true)},           {"#f", Value::boolean(false)},   {"#true", Value::boolean(true)},
    {"#false", Value::boolean(false)},      {"#!eof", Value::end_of_file()}, {"#!default", Value::absent()},
    {"#!unspecific", Value::unspecified()},
};

std::optional<char32_t> hexadecimal_character(std::string_view digits) {
    const auto code = whole_number_in<std::uint32_t>(digits, 16);
    if (!code || !utf8::is_scalar(*code)) return std::nullopt;
    return *code;
}

// Appends what the escape at the start of `rest`, just after its backslash, stands for. Returns its length.
std::size_t append_escape(std::string& text, std::string_view rest) {
    constexpr std::string_view letters = "abtnr0\"\\|'";
    constexpr std::string_view meanings{"\a\b\t\n\r\0\"\\|'", letters.size()};
    if (const std::size_t index = letters.find(rest[0]); index != std::string_view::npos) {
        text += meanings[index];
        return 1;
    }
    if (rest[0] == 'x' || rest[0] == 'X') {
        const std::size_t end = rest.find(';');
        const auto code = hexadecimal_character(rest.substr(1, end - 1));
        if (!code || end == std::string_view::npos) {
            throw Error(ErrorKind::Syntax, R"(\x needs a character's code and a semicolon, as in \x41;)");
        }
        utf8::append(text, *code);
        return end + 1;
    }
    if (const std::size_t end = rest.find_first_not_of(" \t"); end < rest.size() && rest[end] == '\n') {
        return std::min(rest.find_first_not_of(" \t", end + 1), rest.size());
    }
    // Courses write Windows paths with single backslashes, so an unknown escape keeps its backslash.
    text += '\\';
    return 0;
}

// Text from a port may end its lines with CR or with CR LF.
std::string with_plain_newlines(std::string_view text) {
    std::string plain;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (!text.substr(index).starts_with("\r\n")) plain += text[index] == '\r' ? '\n' : text[index];
    }
    return plain;
}

bool may_be_number(char first) {
    return (first >= '0' && first <= '9') || first == '+' || first == '-' || first == '.' || first == '#';
}

bool is_lower_case_ascii(std::string_view word) {
    return std::all_of(word.begin(), word.end(),
                       [](unsigned char byte) { return byte < 'A' || (byte > 'Z' && byte < 0x80); });
}

Value hash_word_value(Heap& heap, std::string_view token) {
    const std::string word = utf8::fold_case(token);
    for (const auto& [name, value] : named_constants) {
        if (word == name) return value;
    }
    if (word == "#!optional" || word == "#!rest" || word.starts_with("#%")) return heap.intern(word).value();
    Error error(ErrorKind::Syntax, "cannot read " + std::string(token));
    if (word == "#lang") throw std::move(error).with_note("#lang must come before everything else in a file");
    if (word == "#reader") {
        throw std::move(error).with_note(
            "DrRacket writes this line for a Racket teaching language, such as Beginning Student. Those are "
            "not supported; put #lang racket in its place to try the file as Racket");
    }
    if (word.starts_with("#:"))
        throw std::move(error).with_note("keyword arguments are Racket's; start the file with #lang racket");
    throw std::move(error).with_note(
        R"(# starts #t, #f, a character such as #\a, a vector #( or a number such as #xff; a comment starts with ;)");
}

}  // namespace

std::string unescape(std::string_view token) {
    if (token.find('\r') != std::string_view::npos) return unescape(with_plain_newlines(token));
    std::string_view rest = token.substr(1, token.size() - 2);
    std::string text;
    for (std::size_t slash = rest.find('\\'); slash != std::string_view::npos; slash = rest.find('\\')) {
        text += rest.substr(0, slash);
        rest.remove_prefix(slash + 1);
        rest.remove_prefix(append_escape(text, rest));
    }
    return text += rest;
}

Value character_value(std::string_view token) {
    const std::string_view written = token.substr(2);
    std::size_t end = 0;
    const char32_t first = utf8::decode(written, end);
    if (end == written.size()) return Value::character(first);

    const std::string name = utf8::fold_case(written);
    if (const auto code =
            name[0] == 'x' || name[0] == 'u' ? hexadecimal_character(name.substr(1)) : std::nullopt) {
        return Value::character(*code);
    }
    Suggester suggester(name);
    for (const auto& [known, code] : character_names) {
        if (name == known) return Value::character(code);
        suggester.consider(known);
    }
    Error error(ErrorKind::Syntax, "no character is named " + std::string(token));
    if (suggester.best()) error.notes.push_back({"did you mean #\\" + *suggester.best() + "?"});
    throw error;
}

Value word_value(Heap& heap, std::string_view token, bool fold_case) {
    if (may_be_number(token[0])) {
        if (const std::optional<Value> number = parse_number(heap, token)) return *number;
        if (token[0] == '#') return hash_word_value(heap, token);
    }
    if (!fold_case || is_lower_case_ascii(token)) return heap.intern(token).value();
    return heap.intern(utf8::fold_case(token)).value();
}

}  // namespace triglot::scheme
