// Characters that pass for ASCII, or cannot be seen at all. They arrive in code that was pasted
// from a book, a web page or a word processor.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace triglot {

struct Lookalike {
    char32_t code;
    std::string name;   // With its article, such as "a minus sign".
    std::string ascii;  // What to type instead. Empty if the character should be deleted.
};

std::optional<Lookalike> lookalike(char32_t code);

// The byte offset of the first look-alike in the text.
std::optional<std::size_t> find_lookalike(std::string_view text);

// The text of a Note about that character: "− (U+2212) is a minus sign; use - instead".
std::optional<std::string> lookalike_note(std::string_view text);

// Such a note if `text` passes for `plain`, but is not it.
std::optional<std::string> disguise_note(std::string_view text, std::string_view plain);

std::string replace_lookalikes(std::string_view text);

}  // namespace triglot
