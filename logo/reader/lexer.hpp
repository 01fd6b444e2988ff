// Cuts Logo's text into lexemes, which are smaller than words: in `"|a b|\[c` the bars, the letters and the
// escape are each one. The reader joins them into words and lists, and the prompt follows them to tell
// whether a line is whole.
#pragma once

#include <cstdint>
#include <string_view>

#include "logo/data/spelling.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {

enum class LexemeKind : std::uint8_t {
    Letters,  // Any ordinary characters. Between bars, that is nearly all of them.
    Escape,   // A backslash, and the character after it.
    Bar,
    Blanks,
    Newline,
    Continuation,  // A tilde and the newline after it.
    Comment,       // Up to a Newline or a Continuation.
    OpenList,
    CloseList,
    OpenArray,
    CloseArray,  // With its origin, if it has one: }@0.
    OpenParenthesis,
    CloseParenthesis,
    End,
};

struct Lexeme {
    LexemeKind kind;
    std::size_t begin;
    std::string_view text;

    std::size_t end() const { return begin + text.size(); }
};

class Lexer {
public:
    Lexer(std::string_view text, std::size_t offset, TextKind kind, bool between_bars = false)
        : text_(text), offset_(offset), kind_(kind), between_bars_(between_bars) {}

    Lexeme next();
    bool between_bars() const { return between_bars_; }

private:
    Lexeme next_with_plain_punctuation();
    Lexeme take(LexemeKind kind, std::optional<std::size_t> end = {});  // By default, one byte.

    std::string_view text_;
    std::size_t offset_;
    TextKind kind_;
    bool between_bars_;
    std::size_t open_lists_ = 0;  // Counted only for plain punctuation.
};

// Is given a text one line at a time, and knows whether the next line would continue it.
class LineContinuation {
public:
    explicit LineContinuation(TextKind kind) : kind_(kind) {}

    void add_line(std::string_view line);  // Without its newline.
    bool expected() const { return forced_ || between_bars_ || depth() > 0; }
    bool forced() const { return forced_; }  // By a tilde or a backslash.
    bool between_bars() const { return between_bars_; }
    std::size_t depth() const { return brackets_ + parentheses_; }

private:
    TextKind kind_;
    std::size_t brackets_ = 0;
    std::size_t parentheses_ = 0;  // Those inside brackets need not balance, and are not counted.
    bool between_bars_ = false;
    bool forced_ = false;
};

// What a line of instructions starts with, and whether it holds nothing but `end`, in any case.
bool starts_definition(std::string_view line, const Dialect& dialect);
bool is_end_line(std::string_view line, const Dialect& dialect);
// Whether a word has no colon or quotation mark in front, and does not start as a number does.
bool is_bare_name(std::string_view word);

}  // namespace triglot::logo
