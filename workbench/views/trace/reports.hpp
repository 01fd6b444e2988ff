// A trace as text and as JSON.
#pragma once

#include "workbench/views/trace/trace.hpp"

namespace triglot::workbench {

std::string trace_text(const Trace& trace);
std::string trace_json(const Trace& trace);

}  // namespace triglot::workbench
