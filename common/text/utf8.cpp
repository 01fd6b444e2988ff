#include "common/text/utf8.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <span>

#include "common/text/unicode_ranges.hpp"

namespace triglot::utf8 {
namespace {

constexpr char32_t sharp_s = 0xDF, dotted_capital_i = 0x130, dot_above = 0x307;
constexpr char32_t capital_sigma = 0x3A3, final_sigma = 0x3C2;

utf8proc_int32_t point(char32_t code) { return static_cast<utf8proc_int32_t>(code); }

// The length of the character that starts the text, or a negative number if it is malformed.
utf8proc_ssize_t first_character(std::string_view text, utf8proc_int32_t& code) {
    return utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                            static_cast<utf8proc_ssize_t>(text.size()), &code);
}

bool in_categories(char32_t code, utf8proc_category_t first, utf8proc_category_t last) {
    const utf8proc_category_t category = utf8proc_category(point(code));
    return category >= first && category <= last;
}

bool in_ranges(char32_t code, std::span<const Range> ranges) {
    if (code < ranges.front().first) return false;
    const auto range = std::ranges::lower_bound(ranges, code, {}, &Range::last);
    return range != ranges.end() && range->first <= code;
}

bool is_digit(char32_t code) { return utf8proc_category(point(code)) == UTF8PROC_CATEGORY_ND; }

std::u32string full_fold(char32_t code) {
    std::array<utf8proc_int32_t, 4> folded{};
    int boundary = 0;
    const utf8proc_ssize_t length =
        utf8proc_decompose_char(point(code), folded.data(), folded.size(), UTF8PROC_CASEFOLD, &boundary);
    if (length < 1 || length > std::ssize(folded)) return {code};
    return {folded.begin(), folded.begin() + length};
}

bool is_cased(char32_t code) { return is_upper(code) || is_lower(code); }

bool ends_word(std::string_view text, std::size_t begin, std::size_t end) {
    if (begin == 0) return false;
    std::size_t before = previous(text, begin);
    return is_cased(decode(text, before)) && (end == text.size() || !is_cased(decode(text, end)));
}

}  // namespace

char32_t decode(std::string_view text, std::size_t& offset) {
    if (static_cast<unsigned char>(text[offset]) < 0x80) return static_cast<char32_t>(text[offset++]);
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = first_character(text.substr(offset), code);
    offset += length > 0 ? static_cast<std::size_t>(length) : 1;
    return length > 0 ? static_cast<char32_t>(code) : replacement_character;
}

std::u32string decode(std::string_view text) {
    std::u32string codes;
    codes.reserve(text.size());
    for (std::size_t offset = 0; offset < text.size();) codes += decode(text, offset);
    return codes;
}

void append(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    const utf8proc_ssize_t length =
        utf8proc_encode_char(point(is_scalar(code) ? code : replacement_character), bytes.data());
    text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(length));
}

std::string encode(char32_t code) { return encode(std::u32string_view(&code, 1)); }

std::string encode(std::u32string_view codes) {
    std::string text;
    text.reserve(codes.size());
    for (const char32_t code : codes) append(text, code);
    return text;
}

bool is_valid(std::string_view text) {
    if (is_ascii(text)) return true;
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t length = first_character(text, code);
        if (length <= 0) return false;
        text.remove_prefix(static_cast<std::size_t>(length));
    }
    return true;
}

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

std::size_t count(std::string_view text) {
    std::size_t characters = 0;
    for (std::size_t offset = 0; offset < text.size(); ++characters) decode(text, offset);
    return characters;
}

std::size_t offset_of(std::string_view text, std::size_t index) {
    std::size_t offset = 0;
    for (; index > 0 && offset < text.size(); --index) decode(text, offset);
    return offset;
}

std::size_t previous(std::string_view text, std::size_t offset) {
    std::size_t start = offset - 1;
    while (start > 0 && offset - start < 4 && is_continuation(text[start])) --start;
    std::size_t end = start;
    decode(text, end);
    return end == offset ? start : offset - 1;
}

std::size_t width(char32_t code) { return static_cast<std::size_t>(utf8proc_charwidth(point(code))); }

std::size_t width(std::string_view text) {
    std::size_t columns = 0;
    for (std::size_t offset = 0; offset < text.size();) columns += width(decode(text, offset));
    return columns;
}

bool is_letter(char32_t code) {
    return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO) ||
           utf8proc_category(point(code)) == UTF8PROC_CATEGORY_NL || in_ranges(code, other_alphabetic);
}

bool is_space(char32_t code) {
    return (code >= '\t' && code <= '\r') || code == 0x85 ||
           in_categories(code, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

bool is_upper(char32_t code) {
    return utf8proc_category(point(code)) == UTF8PROC_CATEGORY_LU || in_ranges(code, other_uppercase);
}

bool is_lower(char32_t code) {
    return utf8proc_category(point(code)) == UTF8PROC_CATEGORY_LL || in_ranges(code, other_lowercase);
}

bool is_printable(char32_t code) { return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_SO); }

// Unicode keeps each script's digits together, from 0 to 9.
std::optional<int> digit_value(char32_t code) {
    if (!is_digit(code)) return std::nullopt;
    int before = 0;
    while (is_digit(--code)) ++before;
    return before % 10;
}

char32_t to_upper(char32_t code) {
    return code == sharp_s ? code : static_cast<char32_t>(utf8proc_toupper(point(code)));
}

char32_t to_lower(char32_t code) {
    if (code < 0x80) return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
    return static_cast<char32_t>(utf8proc_tolower(point(code)));
}

char32_t fold_case(char32_t code) {
    if (code < 0x80) return to_lower(code);
    const std::u32string folded = full_fold(code);
    if (folded.size() == 1) return folded[0];
    return code == dotted_capital_i ? code : to_lower(code);
}

// utf8proc has no full upper-casing. The letters that need it are those that fold to several.
std::string to_upper(std::string_view text) {
    std::string result;
    for (std::size_t offset = 0; offset < text.size();) {
        const char32_t code = decode(text, offset);
        if (code >= 0x80 && !is_upper(code) && full_fold(code).size() > 1) {
            for (const char32_t part : full_fold(code)) append(result, to_upper(part));
        } else {
            append(result, to_upper(code));
        }
    }
    return result;
}

std::string to_lower(std::string_view text) {
    std::string result;
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t begin = offset;
        const char32_t code = decode(text, offset);
        const bool is_final_sigma = code == capital_sigma && ends_word(text, begin, offset);
        append(result, is_final_sigma ? final_sigma : to_lower(code));
        if (code == dotted_capital_i) append(result, dot_above);
    }
    return result;
}

std::string without_accents(std::string_view text) {
    constexpr auto options =
        static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK);
    std::string plain;
    for (std::size_t offset = 0; offset < text.size();) {
        std::array<utf8proc_int32_t, 8> parts{};
        int boundary = 0;
        const utf8proc_ssize_t count = utf8proc_decompose_char(point(decode(text, offset)), parts.data(),
                                                               parts.size(), options, &boundary);
        for (utf8proc_ssize_t index = 0; index < std::min(count, std::ssize(parts)); ++index)
            append(plain, static_cast<char32_t>(parts[index]));
    }
    return plain;
}

std::string fold_case(std::string_view text) {
    std::string result;
    for (std::size_t offset = 0; offset < text.size();) {
        const char32_t code = decode(text, offset);
        if (code < 0x80) {
            result += static_cast<char>(to_lower(code));
        } else {
            result += encode(full_fold(code));
        }
    }
    return result;
}

}  // namespace triglot::utf8
