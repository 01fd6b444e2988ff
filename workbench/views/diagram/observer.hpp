// Watches a run as far as a breakpoint, and takes a snapshot there.
#pragma once

#include "common/language/environment_notation.hpp"
#include "workbench/views/diagram/breakpoint.hpp"
#include "workbench/views/diagram/diagram.hpp"
#include "workbench/views/experiment.hpp"

namespace triglot::workbench::diagram {

// If the run ends first, the diagram is of its end.
Diagram diagram_at(const Experiment& experiment, const EnvironmentNotation& notation, Breakpoint breakpoint);

}  // namespace triglot::workbench::diagram
