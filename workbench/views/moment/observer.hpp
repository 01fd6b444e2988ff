// Watches a run as far as a breakpoint, and takes a snapshot there.
#pragma once

#include "common/language/environment_notation.hpp"
#include "workbench/views/experiment.hpp"
#include "workbench/views/moment/breakpoint.hpp"
#include "workbench/views/moment/diagram.hpp"

namespace triglot::workbench::diagram {

// If the run ends first, the diagram is of its end. `only` is as in SnapshotOptions.
Diagram diagram_at(const Experiment& experiment, const EnvironmentNotation& notation,
                   const Breakpoint& breakpoint, const std::vector<std::string>& only = {});

}  // namespace triglot::workbench::diagram
