// Takes an experiment's programs through their language's stages, in a session of its own.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/inspect/options.hpp"

namespace triglot::workbench::inspect {

// It goes as far as the first syntax error. It throws only for Ctrl-C, or to refuse the language.
Inspection inspect_stages(const Experiment& experiment, const InspectOptions& options);

}  // namespace triglot::workbench::inspect
