// Watches a run as far as a breakpoint, and takes a snapshot there.
#pragma once

#include "common/language/environment_notation.hpp"
#include "workbench/views/experiment.hpp"
#include "workbench/views/moment/breakpoint.hpp"
#include "workbench/views/moment/diagram.hpp"

namespace triglot::workbench::diagram {

struct DiagramRequest {
    std::vector<std::string> only = {};  // As in SnapshotOptions.
    bool with_abridgements = false;      // They are left out if the time is up.
};

// If the run ends first, the diagram is of its end.
Diagram diagram_at(const Experiment& experiment, const EnvironmentNotation& notation,
                   const Breakpoint& breakpoint, const DiagramRequest& request = {});

}  // namespace triglot::workbench::diagram
