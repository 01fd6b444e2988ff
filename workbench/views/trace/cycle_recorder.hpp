// Watches a run, and writes down its evals and applies in the words of the program.
//
// It leaves out what the user did not write: the library's own code, and the workings that a front end adds.
#pragma once

#include "workbench/views/trace/cycle.hpp"
#include "workbench/views/trace/tracer.hpp"

namespace triglot::workbench {

Cycle record_cycle(const Experiment& experiment, const TraceOptions& options);

}  // namespace triglot::workbench
