// Puts any bytes into XML or HTML so that they stay text.
//
// The result is safe between tags and inside a quoted attribute. XML cannot hold most control characters even
// as references, so each becomes its visible picture (U+2400 onwards). Invalid UTF-8 becomes U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace triglot {

void append_escaped_markup(std::string& markup, std::string_view text);
std::string escape_markup(std::string_view text);

}  // namespace triglot
