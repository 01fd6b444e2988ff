// Lexical analysis. A token is a parenthesis, a comma, or a run of anything else up to a space.
#pragma once

#include <string_view>
#include <vector>

#include "common/source/sources.hpp"

namespace triglot::calculator {

struct Token {
    std::string_view text;
    Span span;
};

// The tokens of the line that starts at `offset`, which is moved to the start of the next line.
std::vector<Token> tokenize_line(const Source& source, std::size_t& offset);

}  // namespace triglot::calculator
