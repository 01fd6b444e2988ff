// Runs an entry at a debugger's prompt. It sees the variables of a frame, as `eval` does when given one.
//
// But what it defines is global, unless the frame has the name. That is how a person keeps a value for
// later, or mends a procedure before going on. Such a procedure must not keep seeing the frame.
#pragma once

#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// `place` lies in the code that the frame belongs to, and so gives the module and the dialect.
void run_frame_entry(Driver& driver, const Source& source, Frame frame, Span place);

}  // namespace triglot::scheme
