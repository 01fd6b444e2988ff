// A first look at a text, before its dialect is known: its words, and where each stands.
#pragma once

#include <string>
#include <string_view>

#include "logo/reader/lexer.hpp"

namespace triglot::logo {

struct SurveyedWord {
    std::string text;  // Folded, and cut short at an operator.
    bool is_in_list = false;
    bool starts_line = false;
    bool has_more_on_line = false;
};

// Gives the words that are not numbers, one at a time, so that a caller who has seen enough can stop.
class Survey {
public:
    Survey(std::string_view text, TextKind kind) : text_(text), lexer_(text, 0, kind) {}

    std::optional<SurveyedWord> next();

private:
    std::string_view text_;
    Lexer lexer_;
    std::size_t open_lists_ = 0;
    bool is_at_line_start_ = true;
};

// Whether a line outside any list starts with # and a blank, after any indentation. In Berkeley Logo that
// would be a value that nothing uses, so it must be a comment.
bool has_hash_comment_line(std::string_view text);

}  // namespace triglot::logo
