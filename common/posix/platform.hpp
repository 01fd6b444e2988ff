// The engine's memory and stack on a POSIX system.
#pragma once

#include <functional>

#include "common/host/platform.hpp"

namespace triglot {

// Calls `body` on a stack that has room for the deepest code that is allowed, or as much of that as the
// system will give, and returns its result. If the stack cannot be had, that is fatal.
int run_on_large_stack(const std::function<int()>& body);

// For interpreters that run on the main thread, or inside run_on_large_stack. It maps the heap's blocks,
// so a freed one goes back at once. Where running out of memory cannot be recovered from, as inside a
// collection or GMP, it ends the process through the FatalHandler.
Platform posix_platform();

}  // namespace triglot
