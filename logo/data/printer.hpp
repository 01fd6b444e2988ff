// Writes Logo's data as text, at any depth. A circular structure is printed with labels: #1=[a . #1#].
#pragma once

#include <limits>
#include <string>

#include "logo/data/types.hpp"

namespace triglot::logo {

inline constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

struct PrintStyle {
    bool outer_brackets = true;  // As show does. Print and type leave them out.
    bool reads_back = false;     // With bars and backslashes, as under fullprintp.
    bool every_digit = false;    // Of a float, instead of fifteen.
    std::size_t depth_limit = no_limit;
    std::size_t width_limit = no_limit;
    std::size_t length_limit = no_limit;               // In bytes, roughly. An ellipsis stands for the rest.
    std::array<std::string_view, 2> truth_words = {};  // For false and true, if they are not in English.
    Interpreter* interpreter = nullptr;  // If given, a text too long for its heap is refused early.
};

void print_to(std::string& text, Value value, const PrintStyle& style);

std::string shown(Value value, std::size_t length_limit = no_limit);    // As show would: [a b].
std::string printed(Value value, std::size_t length_limit = no_limit);  // As print would: a b.

}  // namespace triglot::logo
