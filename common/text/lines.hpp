// Taking text apart into lines and words.
#pragma once

#include <algorithm>
#include <string_view>

namespace triglot {

inline constexpr std::size_t tab_width = 8;

// Removes the first line from `text` and returns it, with its newline if it has one.
constexpr std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    return line;
}

constexpr std::string_view trim_end(std::string_view text) {
    return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

constexpr std::string_view trim(std::string_view text) {
    return trim_end(text.substr(std::min(text.find_first_not_of(" \t\n"), text.size())));
}

// Removes the first word from `text`, with the blanks around it, and returns it.
constexpr std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t\n"));
    text = trim(text.substr(word.size()));
    return word;
}

constexpr bool is_among(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        if (take_word(words) == word) return true;
    }
    return false;
}

}  // namespace triglot
