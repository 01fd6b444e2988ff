// common/posix/platform.hpp, on Node.js.

#include "common/posix/platform.hpp"

#include "common/posix/signals.hpp"
#include "playground/engine/memory/platform.hpp"

namespace triglot {

// The linker has made one stack large, and the worker thread was started with a larger one still.
int run_on_large_stack(const std::function<int()>& body) { return body(); }

Platform posix_platform() { return playground::webassembly_platform(exit_out_of_memory); }

}  // namespace triglot
