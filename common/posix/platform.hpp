// The engine's memory and stack on a POSIX system.
#pragma once

#include "common/host/platform.hpp"

namespace triglot {

// For interpreters that run on the main thread. It raises the limit on that thread's stack to make room
// for the deepest code that is allowed, and maps the heap's blocks, so a freed one goes back at once.
Platform posix_platform();

}  // namespace triglot
