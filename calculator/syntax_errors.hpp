// Calculator's syntax errors. The messages are those of the lecture notes, with advice on what to do.
#pragma once

#include <span>

#include "calculator/tokens.hpp"
#include "common/source/error.hpp"

namespace triglot::calculator {

// Each of these takes the whole line, and the index of the token at fault.

Error unexpected_token(std::span<const Token> line, std::size_t index);
Error expected_comma(std::span<const Token> line, std::size_t index);
Error expected_parenthesis(std::span<const Token> line, std::size_t index);  // After this operator.
Error unclosed_parenthesis(std::span<const Token> line, std::size_t index, std::size_t open_calls);
Error extra_tokens(std::span<const Token> line, std::size_t index);

}  // namespace triglot::calculator
