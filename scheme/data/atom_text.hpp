// The printed form of each value that has no parts.
#pragma once

#include <string>
#include <string_view>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

// With `readable`, as `write` shows it; else as `display` does. A string or a bytevector stops
// after `limit` elements.
void append_atom(std::string& text, Value value, bool readable, std::size_t limit);

// Whether a character leaves a mark when printed, so that `write` need not name or escape it.
bool is_visible(char32_t code);

void append_between_bars(std::string& text, std::string_view name);

}  // namespace triglot::scheme
