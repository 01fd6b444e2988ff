#include "common/text/lookalikes.hpp"

#include <array>
#include <cstdio>

#include "common/text/utf8.hpp"

namespace triglot {
namespace {

struct Entry {
    char32_t first;
    char32_t last;
    std::string_view name;
    std::string_view ascii;
};

constexpr Entry entries[] = {
    {0x00A0, 0x00A0, "a non-breaking space", " "},
    {0x00AB, 0x00AB, "an angle quotation mark", "\""},
    {0x00AD, 0x00AD, "a soft hyphen", ""},
    {0x00B4, 0x00B4, "an acute accent", "'"},
    {0x00B7, 0x00B7, "a middle dot", "*"},
    {0x00BB, 0x00BB, "an angle quotation mark", "\""},
    {0x00D7, 0x00D7, "a multiplication sign", "*"},
    {0x00F7, 0x00F7, "a division sign", "/"},
    {0x02BC, 0x02BC, "a modifier apostrophe", "'"},
    {0x02C6, 0x02C6, "a circumflex accent", "^"},
    {0x02DC, 0x02DC, "a small tilde", "~"},
    {0x037E, 0x037E, "a Greek question mark", ";"},
    {0x2000, 0x200A, "a typographic space", " "},
    {0x200B, 0x200B, "a zero-width space", ""},
    {0x200C, 0x200C, "a zero-width non-joiner", ""},
    {0x200D, 0x200D, "a zero-width joiner", ""},
    {0x200E, 0x200F, "a text direction mark", ""},
    {0x2010, 0x2011, "a typographic hyphen", "-"},
    {0x2012, 0x2012, "a figure dash", "-"},
    {0x2013, 0x2013, "an en dash", "-"},
    {0x2014, 0x2014, "an em dash", "-"},
    {0x2015, 0x2015, "a horizontal bar", "-"},
    {0x2018, 0x201B, "a curly single quote", "'"},
    {0x201C, 0x201F, "a curly double quote", "\""},
    {0x2026, 0x2026, "an ellipsis", "..."},
    {0x202A, 0x202E, "a text direction mark", ""},
    {0x202F, 0x202F, "a narrow non-breaking space", " "},
    {0x2032, 0x2032, "a prime", "'"},
    {0x2033, 0x2033, "a double prime", "\""},
    {0x2039, 0x2039, "an angle quotation mark", "<"},
    {0x203A, 0x203A, "an angle quotation mark", ">"},
    {0x2044, 0x2044, "a fraction slash", "/"},
    {0x2060, 0x2060, "a word joiner", ""},
    {0x2066, 0x2069, "a text direction mark", ""},
    {0x21D2, 0x21D2, "a double arrow", "=>"},
    {0x2192, 0x2192, "an arrow", "->"},
    {0x2212, 0x2212, "a minus sign", "-"},
    {0x2215, 0x2215, "a division slash", "/"},
    {0x2217, 0x2217, "an asterisk operator", "*"},
    {0x2223, 0x2223, "a divides sign", "|"},
    {0x2236, 0x2236, "a ratio sign", ":"},
    {0x2260, 0x2260, "a not-equal sign", "<>"},
    {0x2264, 0x2264, "a less-than-or-equal sign", "<="},
    {0x2265, 0x2265, "a greater-than-or-equal sign", ">="},
    {0x22C5, 0x22C5, "a dot operator", "*"},
    {0x3000, 0x3000, "an ideographic space", " "},
    {0x3001, 0x3001, "an ideographic comma", ","},
    {0x3002, 0x3002, "an ideographic full stop", "."},
    {0x3010, 0x3010, "a lenticular bracket", "["},
    {0x3011, 0x3011, "a lenticular bracket", "]"},
    {0xFB00, 0xFB00, "a ligature", "ff"},
    {0xFB01, 0xFB01, "a ligature", "fi"},
    {0xFB02, 0xFB02, "a ligature", "fl"},
    {0xFB03, 0xFB03, "a ligature", "ffi"},
    {0xFB04, 0xFB04, "a ligature", "ffl"},
    {0xFEFF, 0xFEFF, "a byte order mark", ""},
};

// Full-width copies of the ASCII characters from ! to ~, in the same order.
constexpr char32_t first_full_width = 0xFF01, last_full_width = 0xFF5E;

std::string_view kind_of(char letter) {
    if (letter == '(' || letter == ')') return "parenthesis";
    if (letter == '[' || letter == ']') return "bracket";
    if (letter == ',') return "comma";
    return letter >= '0' && letter <= '9' ? "digit" : "character";
}

bool is_ascii_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

constexpr std::u32string_view cyrillic = U"аеорсухіАВЕКМНОРСТХ";
constexpr std::string_view latin = "aeopcyxiABEKMHOPCTX";

std::optional<Lookalike> cyrillic_lookalike(char32_t code) {
    const std::size_t index = cyrillic.find(code);
    if (index == std::u32string_view::npos) return std::nullopt;
    return Lookalike{code, "a Cyrillic letter", {latin[index]}};
}

// A Cyrillic word is a fine name, so such a letter is suspect only if a Latin one touches it.
std::optional<Lookalike> stray_letter(std::string_view text) {
    for (std::size_t offset = 0; offset < text.size();) {
        const bool after_latin = offset > 0 && is_ascii_letter(text[offset - 1]);
        const char32_t code = utf8::decode(text, offset);
        const bool before_latin = offset < text.size() && is_ascii_letter(text[offset]);
        if (auto found = cyrillic_lookalike(code); found && (after_latin || before_latin)) return found;
    }
    return std::nullopt;
}

std::string describe(const Lookalike& found) {
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(found.code));
    if (found.ascii.empty())
        return number.data() + (" is " + found.name) + ", which cannot be seen; delete it";
    if (found.ascii == " ") return number.data() + (" is " + found.name) + "; use an ordinary space instead";
    return utf8::encode(found.code) + " (" + number.data() + ") is " + found.name + "; use " + found.ascii +
           " instead";
}

}  // namespace

std::optional<Lookalike> lookalike(char32_t code) {
    if (code < 0x80) return std::nullopt;
    if (code >= first_full_width && code <= last_full_width) {
        const auto letter = static_cast<char>(code - first_full_width + '!');
        return Lookalike{code, "a full-width " + std::string(kind_of(letter)), {letter}};
    }
    for (const Entry& entry : entries) {
        if (code >= entry.first && code <= entry.last) {
            return Lookalike{code, std::string(entry.name), std::string(entry.ascii)};
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> find_lookalike(std::string_view text) {
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t begin = offset;
        if (lookalike(utf8::decode(text, offset))) return begin;
    }
    return std::nullopt;
}

std::optional<std::string> lookalike_note(std::string_view text) {
    std::optional<std::size_t> offset = find_lookalike(text);
    const std::optional<Lookalike> found =
        offset ? lookalike(utf8::decode(text, *offset)) : stray_letter(text);
    if (!found) return std::nullopt;
    return describe(*found);
}

std::optional<std::string> disguise_note(std::string_view text, std::string_view plain) {
    std::optional<Lookalike> first;
    std::string seen_as;
    for (const char32_t code : utf8::decode(text)) {
        std::optional<Lookalike> found = lookalike(code);
        if (!found) found = cyrillic_lookalike(code);
        seen_as += found ? found->ascii : utf8::encode(code);
        if (!first) first = found;
    }
    if (!first || seen_as != plain) return std::nullopt;
    return describe(*first);
}

std::string replace_lookalikes(std::string_view text) {
    std::string result;
    for (const char32_t code : utf8::decode(text)) {
        const std::optional<Lookalike> found = lookalike(code);
        result += found ? found->ascii : utf8::encode(code);
    }
    return result;
}

}  // namespace triglot
