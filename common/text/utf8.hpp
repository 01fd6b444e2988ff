// Unicode text in UTF-8: its characters, their classes, their case and their width on a terminal.
//
// Offsets count bytes. A byte that is not valid UTF-8 reads as one replacement character.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace triglot::utf8 {

inline constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_scalar(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }
constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

// The character at `offset`, which must be inside the text and is moved past it.
char32_t decode(std::string_view text, std::size_t& offset);
std::u32string decode(std::string_view text);
void append(std::string& text, char32_t code);
std::string encode(char32_t code);
std::string encode(std::u32string_view codes);

bool is_valid(std::string_view text);
bool is_ascii(std::string_view text);
std::size_t count(std::string_view text);
// Where the character with this index starts; the text's size if it has too few.
std::size_t offset_of(std::string_view text, std::size_t index);
// Where the character before `offset` starts. The offset must not be 0.
std::size_t previous(std::string_view text, std::size_t offset);

// Terminal columns: 2 for a wide character, and 0 for a combining mark or a control such as tab.
std::size_t width(char32_t code);
std::size_t width(std::string_view text);

bool is_letter(char32_t code);
bool is_space(char32_t code);
bool is_upper(char32_t code);
bool is_lower(char32_t code);
bool is_printable(char32_t code);               // It leaves a mark: not a space, a control or unassigned.
std::optional<int> digit_value(char32_t code);  // Of a decimal digit in any script.

// One character for one.
char32_t to_upper(char32_t code);
char32_t to_lower(char32_t code);
char32_t fold_case(char32_t code);

// Whole text, whose length may change: "ß" becomes "SS" in upper case, and folds to "ss".
std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);
std::string fold_case(std::string_view text);
std::string without_accents(std::string_view text);  // It folds the case too.

}  // namespace triglot::utf8
