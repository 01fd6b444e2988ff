// Reading a text that should be one whole number and nothing else.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace triglot {

// Nothing, if the text has anything else in it, or the number does not fit the type.
template <class Integer>
std::optional<Integer> whole_number_in(std::string_view text, int base = 10) {
    Integer number = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    if (problem != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return number;
}

}  // namespace triglot
