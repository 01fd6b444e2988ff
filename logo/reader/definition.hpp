// Procedure definitions as data: reading `to ... end`, and making sense of a list of inputs.
#pragma once

#include <vector>

#include "logo/reader/reader.hpp"

namespace triglot::logo {

// How many inputs a procedure takes.
struct Arity {
    int fewest = 0;
    int usual = 0;  // Without parentheses.
    int most = 0;   // Or Primitive::any_number.

    bool too_few(std::size_t count) const { return static_cast<int>(count) < fewest; }
    bool too_many(std::size_t count) const {
        return most != Primitive::any_number && static_cast<int>(count) > most;
    }
    bool operator==(const Arity&) const = default;
};

// One input in a title: :size is required, [:size 50] is optional, and [:sizes] takes the rest.
struct Input {
    enum class Kind : std::uint8_t { Required, Optional, Rest };

    Kind kind;
    Symbol name;
    Span span;
    Value default_expression;  // A list, for an optional input.
};

struct Inputs {
    std::vector<Input> inputs;
    Arity arity;
};

// `list` is the first member of a procedure's text, such as [size [angle 90] [more] 2]. A name may have
// a colon. If it is malformed, the error names `definer`.
Inputs parse_inputs(Heap& heap, Value list, std::string_view definer, Span place = {});

// A name that is being declared, without any colon or quotation mark in front.
Value bare_name(Heap& heap, Value word);

struct Definition {
    Symbol name;
    Value text;  // The inputs, then each line.
    bool is_macro = false;
    Span source = {};
};

// Whether it starts with a word that opens a definition.
bool is_title(Heap& heap, Value line, const Dialect& dialect, const TitleWords& words = {});
// Whether its last word is `end`. Other Logos let that follow instructions, and even the title.
bool closes_definition(Heap& heap, Value line, const Dialect& dialect);
// Reads the lines after `title`, up to `end`. A malformed title or a missing `end` is an Error.
Definition read_definition(Heap& heap, Reader& reader, const Line& title, const TitleWords& words = {});

// The next line that is not blank. Following lines that start with `[` are joined to it, because other
// Logos let the list of a `repeat` or an `if` open on the next line.
std::optional<Line> read_instruction_line(Heap& heap, Reader& reader, const TitleWords& words);

}  // namespace triglot::logo
