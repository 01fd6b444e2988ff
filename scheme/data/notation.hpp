// The two ways in which Scheme's values are written down, by the reader and by the printer.
#pragma once

#include <cstdint>

namespace triglot::scheme {

enum class Notation : std::uint8_t {
    Standard,  // R7RS, with MIT Scheme's spelling of what R7RS leaves open: #[compound-procedure f].
    Racket,    // Adds #:keywords and {braces}, and prints #<procedure:f>, 1e-7 and '(1 2).
};

}  // namespace triglot::scheme
