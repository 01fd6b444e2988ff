// `inspect`: the interpreter's own stages, from tokens to bytecode.
//
// It watches a language's front end, and not the engine: see common/language/stages.hpp.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/inspect/options.hpp"

namespace triglot::workbench {

// In any format. The ending has the first syntax error, if there is one.
ViewReport inspect_view(const Experiment& experiment, const InspectOptions& options, Format format);

}  // namespace triglot::workbench
