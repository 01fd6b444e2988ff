// The engine's memory and stack under WebAssembly, where memory is one array that can only grow.
#pragma once

#include "common/host/platform.hpp"

namespace triglot::playground {

// `exit_out_of_memory` ends the program. It is for where a failed allocation cannot be recovered from, as
// inside a collection or GMP.
Platform webassembly_platform(void (*exit_out_of_memory)());

}  // namespace triglot::playground
