// Cuts Scheme text into tokens, passing over spaces and comments.
#pragma once

#include <cstdint>
#include <string_view>

#include "scheme/data/notation.hpp"

namespace triglot::scheme {

struct Token {
    enum class Kind : std::uint8_t {
        End,
        Unfinished,  // The text ends inside a string, a |symbol| or a block comment.
        Open,
        OpenVector,
        OpenBytevector,
        Close,
        Abbreviation,  // ' ` , or ,@. In Racket's notation also #' and its kin, and the #rx before a string.
        DatumComment,
        Label,     // #1=
        LabelUse,  // #1#
        String,
        BarredSymbol,
        Character,
        Word,  // A number, a symbol, a dot, or anything else that starts with #.
    };

    Kind kind = Kind::End;
    std::size_t begin = 0;
    std::size_t end = 0;

    bool opens() const { return kind >= Kind::Open && kind <= Kind::OpenBytevector; }
    bool is_last() const { return kind <= Kind::Unfinished; }
    std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

class Lexer {
public:
    explicit Lexer(std::size_t offset = 0, Notation notation = Notation::Standard)
        : offset_(offset), notation_(notation) {}

    // The text may grow by whole lines between calls. Nothing is scanned twice.
    Token next(std::string_view text);
    std::size_t offset() const { return offset_; }

private:
    Token finish_quoted(std::string_view text);
    bool finish_comment(std::string_view text);

    std::size_t offset_;
    Notation notation_;
    std::size_t opened_at_ = 0;  // Where the unfinished string, symbol or comment began.
    bool in_quotes_ = false;
    std::size_t comment_depth_ = 0;
};

}  // namespace triglot::scheme
