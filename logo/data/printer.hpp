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
    std::size_t length_limit = no_limit;  // In bytes, roughly. An ellipsis stands for the rest.
    Interpreter* interpreter = nullptr;   // If given, a very long text heeds its limits and interrupts.
};

void print_to(std::string& text, Value value, const PrintStyle& style);

std::string shown(Value value, std::size_t length_limit = no_limit);    // As show would: [a b].
std::string printed(Value value, std::size_t length_limit = no_limit);  // As print would: a b.
// An expression that has this value, such as "|a b| or [a b] or 7. For save and po.
std::string as_expression(Value value);

// The style that printdepthlimit, printwidthlimit and fullprintp ask for where this primitive was called.
PrintStyle current_print_style(const Call& call, bool outer_brackets);

}  // namespace triglot::logo
