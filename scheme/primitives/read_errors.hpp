// Makes an error of `read` point at the bad text, as an error in a program does.
//
// A place is a span of some Source, and what a port holds is in none. So when a read fails, the port's
// text, as far as the line of the fault, is added to the sources.
#pragma once

#include <cstdint>
#include <string_view>

#include "common/eval/call.hpp"

namespace triglot::scheme {

struct PortText {
    std::string_view name;
    std::string_view text;
    std::uint32_t first_line = 1;
    std::size_t start = 0;  // Where in the text the read began.
};

// The error's spans count bytes from `start`, as TextSupply::locate says.
void locate_read_error(Call& call, const PortText& input, Error& error);

}  // namespace triglot::scheme
