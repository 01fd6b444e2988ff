// Reading Logo takes two steps, because a list does not know whether it is data or instructions.
//
// The Reader turns text into lists, splitting only at blanks and brackets: [2+3] holds one word. When a
// list is about to be run, runparse splits its words again, at parentheses and infix operators.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "common/language/language.hpp"
#include "logo/data/types.hpp"
#include "logo/dialects/dialect_map.hpp"
#include "logo/reader/title_words.hpp"

namespace triglot::logo {

// One line of the text, with those that a tilde, a backslash or something left open joins to it.
struct Line {
    Value items;            // A list of words, lists and arrays. Empty for a blank line or a comment.
    Span span;              // Of `text`.
    std::string_view text;  // As it was typed, without the last newline.
};

enum class TextKind : std::uint8_t {
    Data,
    Instructions,      // A semicolon starts a comment, and a line of just `end` cuts short whatever is still
                       // open.
    HashCommented,     // Instructions, where # starts a comment too.
    PlainPunctuation,  // Those again, where nothing else is special but brackets and the backslash.
};

inline TextKind text_kind(const Dialect& dialect) {
    if (dialect.system->has_plain_punctuation) return TextKind::PlainPunctuation;
    return dialect.has_hash_comments ? TextKind::HashCommented : TextKind::Instructions;
}

// Holds no values, so it may be kept, or copied, while the lines that it has read are run.
class Reader {
public:
    Reader(Heap& heap, const Source& source, std::size_t offset = 0, std::size_t end = std::string_view::npos,
           const Dialect& dialect = usual_dialect)
        : heap_(&heap),
          source_(&source),
          text_(source.text().substr(0, end)),
          offset_(offset),
          kind_(text_kind(dialect)),
          dialect_(&dialect) {}
    // The text must outlive the reader. Its words get no spans.
    Reader(Heap& heap, std::string_view text, TextKind kind) : heap_(&heap), text_(text), kind_(kind) {}

    // Nothing at the end. Throws an Error of kind Syntax, or IncompleteInput if the text ends too soon.
    std::optional<Line> next_line();
    // Whether the next line that is not blank or a comment starts with `[`.
    bool next_line_opens_list() const;

    const Dialect& dialect() const { return *dialect_; }
    bool at_end() const { return offset_ >= text_.size(); }
    std::size_t offset() const { return offset_; }  // In bytes: where the next line starts.

private:
    Heap* heap_;
    const Source* source_ = nullptr;
    std::string_view text_;
    std::size_t offset_ = 0;
    TextKind kind_ = TextKind::Instructions;
    const Dialect* dialect_ = &usual_dialect;
};

// All that a word's text holds, as one list. Letters that were typed between bars stay letters.
Value parse(Heap& heap, Value word, TextKind kind);

enum class TokenKind : std::uint8_t {
    Number,      // `value` is the number, in the engine's form.
    Quoted,      // `value` is the word after the quotation mark, in any of a word's forms.
    Variable,    // `name` is folded, and `value` is the word after the colon, as it was spelt.
    Name,        // Likewise. ?2 becomes the four tokens ( ? 2 ).
    Infix,       // See `infix`. In `print - 3` the parser finds a Subtract where an operand is due.
    UnaryMinus,  // At the start, after an operator or `(`, or between a blank and something else.
    OpenParenthesis,
    CloseParenthesis,
    Datum,  // `value` is a list, an array or a boolean.
};

enum class Infix : std::uint8_t {
    None,
    Add,
    Subtract,
    Multiply,
    Divide,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    And,  // These two only where the system has its own operators.
    Or,
};

std::string_view spelling(Infix infix);

struct Token {
    TokenKind kind = TokenKind::Datum;
    Infix infix = Infix::None;
    Span span = {};  // Unknown if it was computed. For a list, that of its opening bracket.
    Value value = {};
    Symbol name = {};
};

// Adds the tokens of a list, or of the text of a word, to `tokens`. They are out of date after a collection.
void runparse(Interpreter& interpreter, const DialectMap& dialects, Value instructions,
              std::vector<Token>& tokens);
// The token as a member of a list. A UnaryMinus that only its spacing makes one has no `infix`. It is
// written --, and runparse gives it back if a 0 comes before it.
Value token_as_datum(Heap& heap, const Token& token);

// Follows brackets, bars and tildes, and `to` or `.macro` up to its `end`.
// The function says which dialect an entry is in, from its first line.
std::unique_ptr<EntryScanner> make_entry_scanner(TitleWords title_words,
                                                 std::function<const Dialect&(std::string_view)> dialect_of);

}  // namespace triglot::logo
