// Takes an experiment's programs through their language's stages, in a session of its own.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench::inspect {

// It goes as far as the first syntax error. It throws only for Ctrl-C, or to refuse the language.
// With `shows_named_procedure`, a program that is just the name of a procedure stands for its definition.
Inspection inspect_stages(const Experiment& experiment, bool shows_named_procedure);

}  // namespace triglot::workbench::inspect
