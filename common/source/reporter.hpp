// The one reporter, which words an Error for a person:
//
//     area.scm:3:7: unbound variable: sqaure
//         3 |   (+ (sqaure x) 1))
//           |       ^^^^^^
//         did you mean square?
//         in area, called at area.scm:5:1
//
// However long the line, the message or the backtrace, the report fits on a screen.
#pragma once

#include "common/source/error.hpp"
#include "common/source/sources.hpp"

namespace triglot {

enum class Colouring : std::uint8_t { Plain, Terminal };

// Each of these gives whole lines.
std::string report(const Error& error, const Sources& sources, Colouring colouring = Colouring::Plain);
// The line that holds the span, with the span marked. Nothing if it is not in the user's own text.
std::string quote_source(Span span, const Sources& sources, Colouring colouring = Colouring::Plain);

// FILE:LINE:COLUMN, or nothing if the span is not in the user's own text.
std::string describe_place(Span span, const Sources& sources);

}  // namespace triglot
