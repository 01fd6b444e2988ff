// Reads the flags of `,trace`, as in `,trace --only fib --clip 10 (fib 5)`.
#pragma once

#include <string_view>

#include "workbench/views/trace/tracer.hpp"

namespace triglot::workbench {

// Removes the flags from the start of `text`, which leaves the entry. Throws a UsageError.
TraceOptions take_trace_flags(std::string_view& text);

}  // namespace triglot::workbench
