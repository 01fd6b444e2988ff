// A trace as text, as JSON and as a picture.
#pragma once

#include "workbench/views/trace/trace.hpp"

namespace triglot::workbench {

std::string trace_indentation(std::size_t depth);
std::string trace_text(const Trace& trace);
std::string trace_json(const Trace& trace);
std::string trace_svg(TracedTree traced, std::string_view title);

// Remarks on the names that --only gave.
std::vector<std::string> trace_notes(const TracedRun& run);

}  // namespace triglot::workbench
