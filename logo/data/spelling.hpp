// What a word's spelling means. Any word may be used as a number, and any may have to be printed so that
// it reads back, so the data need these two rules as much as the reader does.
#pragma once

#include <cstddef>
#include <string_view>

namespace triglot::logo {

// How many bytes at the start of `text` spell a number without a sign; 0 if none do.
std::size_t length_of_number(std::string_view text);

// The characters that bars or a backslash can turn into letters.
constexpr bool is_special(char letter) {
    return std::string_view(" \t\n\r\f\v()[]{}+-*/=<>\":;\\~?|").find(letter) != std::string_view::npos;
}

}  // namespace triglot::logo
