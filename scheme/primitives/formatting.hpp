// Text that is laid out for people: `format` directives, and pretty-printing.
#pragma once

#include <string>
#include <string_view>

#include "common/eval/primitive.hpp"
#include "scheme/data/printer.hpp"

namespace triglot::scheme {

// Appends a value in the program's notation, within the memory and time limits.
void append_printed(Call& call, std::string& text, Value value, Style style);

// Fills in the directives of `pattern` from `arguments`. They are ~a (display), ~s (write), ~v and ~e
// (print), ~d ~b ~o ~x (numbers), ~f (fixed point), ~c, ~% and ~n (newline), ~& (fresh line), ~t and ~~. A
// width may follow the tilde, and for ~f a comma and a number of places: ~8a, ~8@a, ~8,2f.
std::string format_text(Call& call, std::string_view pattern, Rest arguments);

// As `write` shows the value, with lists that are too long for a line broken and indented.
std::string pretty_text(Call& call, Value value);

}  // namespace triglot::scheme
