// Makes an error of `read` point at the bad text, as an error in a program does.
//
// A place is a span of some Source, and what a port holds is in none. So when a read fails, the port's
// text, as far as the line of the fault, is added to the sources.
#pragma once

#include "common/eval/call.hpp"
#include "scheme/data/port.hpp"

namespace triglot::scheme {

// The error's spans count the bytes that are available from the port, as TextSupply::locate says.
void locate_read_error(Call& call, const InputPort& port, Error& error);

}  // namespace triglot::scheme
