#include "scheme/reader/racket_literals.hpp"

#include <charconv>

#include "common/source/error.hpp"
#include "common/text/utf8.hpp"
#include "scheme/reader/literals.hpp"

namespace triglot::scheme {
namespace {

// Takes up to `most` digits from the front of `rest`, as the code of a character.
char32_t take_code(std::string_view& rest, std::size_t most, int radix) {
    std::uint32_t code = 0;
    const std::string_view digits = rest.substr(0, most);
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), code, radix);
    if (fault != std::errc() || !utf8::is_scalar(code))
        throw Error(ErrorKind::Syntax, R"(this escape needs a character's code, as in \u03BB)");
    rest.remove_prefix(static_cast<std::size_t>(end - digits.data()));
    return code;
}

// Takes the escape from the front of `rest`, which starts just after its backslash.
void append_escape(std::string& text, std::string_view& rest) {
    constexpr std::string_view letters = "abtnvfre\"'\\";
    constexpr std::string_view meanings = "\a\b\t\n\v\f\r\x1B\"'\\";
    const char letter = rest[0];
    if (letter >= '0' && letter <= '7') return utf8::append(text, take_code(rest, 3, 8));
    if (letter == 'x' || letter == 'u' || letter == 'U') {
        rest.remove_prefix(1);
        return utf8::append(text, take_code(rest, letter == 'x' ? 2 : letter == 'u' ? 4 : 8, 16));
    }
    const std::size_t index = letters.find(letter);
    if (index == std::string_view::npos && letter != '\n') {
        text += '\\';  // As in the standard notation.
        return;
    }
    if (letter != '\n') text += meanings[index];
    rest.remove_prefix(1);
}

// From a|b c|\d to "ab cd".
std::string without_quoting(std::string_view token) {
    std::string name;
    bool is_between_bars = false;
    for (std::size_t index = 0; index < token.size(); ++index) {
        if (token[index] == '|') {
            is_between_bars = !is_between_bars;
            continue;
        }
        if (token[index] == '\\' && !is_between_bars && index + 1 < token.size()) ++index;
        name += token[index];
    }
    return name;
}

void refuse_other_literals(std::string_view token) {
    static constexpr std::pair<std::string_view, std::string_view> advice[] = {
        {"#hash", "write (hash key datum ...)"},
        {"#&", "write (box contents)"},
        {"#<<", "write the text between double quotes"},
        {"#s", "use a struct with #:transparent"},
    };
    for (const auto& [start, instead] : advice) {
        if (!token.starts_with(start)) continue;
        throw Error(ErrorKind::Syntax, "Racket's " + std::string(start) + " notation is not supported")
            .with_note(std::string(instead));
    }
    if (token == "#")
        throw Error(ErrorKind::Syntax, "cannot read #").with_note("byte strings are not supported");
}

}  // namespace

std::string unescape_racket_string(std::string_view token) {
    std::string_view rest = token.substr(1, token.size() - 2);
    std::string text;
    for (std::size_t slash = rest.find('\\'); slash != std::string_view::npos; slash = rest.find('\\')) {
        text += rest.substr(0, slash);
        rest.remove_prefix(slash + 1);
        append_escape(text, rest);
    }
    return text += rest;
}

Value racket_word_value(Heap& heap, std::string_view token) {
    if (token.starts_with("#:") || token.find_first_of("|\\") != std::string_view::npos)
        return heap.intern(without_quoting(token)).value();
    if (token.starts_with('#')) refuse_other_literals(token);
    return word_value(heap, token, false);
}

}  // namespace triglot::scheme
