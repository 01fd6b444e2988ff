// The tokens whose value in Racket is not what it is in R7RS. Errors are as in literals.hpp.
#pragma once

#include <string>
#include <string_view>

#include "common/data/heap/heap.hpp"

namespace triglot::scheme {

// The text of a "string", without its quotes and with its escapes replaced.
std::string unescape_racket_string(std::string_view token);

// A number, a symbol, a keyword such as #:key, or a constant such as #t.
Value racket_word_value(Heap& heap, std::string_view token);

}  // namespace triglot::scheme
