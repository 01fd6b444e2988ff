// How Scheme writes numbers (R7RS section 7.1.1), for the reader, the printer and the primitives.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/data/heap/heap.hpp"
#include "scheme/data/notation.hpp"

namespace triglot::scheme {

// Nothing if the text is not a number, or names one that does not exist, such as 1/0. A prefix such
// as #x overrides the radix, which is from 2 to 36. An exact number that is too large, such as
// #e1e999999999, is an Error of kind TooLarge with no place.
std::optional<Value> parse_number(Heap& heap, std::string_view text, int radix = 10);

// Whether the text has the syntax of a number, so that a symbol of that name needs bars.
bool looks_like_number(std::string_view text);

std::string format_number(Value number, int radix = 10, Notation notation = Notation::Standard);

}  // namespace triglot::scheme
