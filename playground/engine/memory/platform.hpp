// The engine's memory and stack under WebAssembly, where memory is one array that can only grow.
#pragma once

#include "common/host/platform.hpp"

namespace triglot::playground {

// `exit_out_of_memory` ends the program. It is for where a failed allocation cannot be recovered from, as
// inside a collection or GMP.
//
// Every call uses two stacks. Variables whose address is taken lie in the memory, and triglot can measure
// those. The rest lie on the JavaScript engine's own stack, which it cannot. So `stack_bytes` must be small
// enough that the second never fills first.
Platform webassembly_platform(void (*exit_out_of_memory)(), std::size_t stack_bytes);

}  // namespace triglot::playground
