// `trace`: a run's calls and their results, as a tree.
#pragma once

#include "workbench/views/trace/tracer.hpp"

namespace triglot::workbench {

// As text, JSON or SVG.
ViewReport trace_view(const Experiment& experiment, const TraceOptions& options, Format format);

}  // namespace triglot::workbench
