// The value of one token. A bad token is an Error of kind Syntax, which the caller gives a place.
#pragma once

#include <string>
#include <string_view>

#include "common/data/heap/heap.hpp"

namespace triglot::scheme {

// The text of a "string" or a |symbol|, without its quotes and with its escapes replaced.
std::string unescape(std::string_view token);

Value character_value(std::string_view token);

// A number, a symbol, or a constant such as #t.
Value word_value(Heap& heap, std::string_view token, bool fold_case);

}  // namespace triglot::scheme
