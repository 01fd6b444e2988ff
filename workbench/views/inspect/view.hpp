// `inspect`: the interpreter's own stages, from tokens to bytecode.
//
// It watches a language's front end, and not the engine: see common/language/stages.hpp.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench {

struct InspectOptions {
    std::optional<inspect::Stage> stage = {};  // With none, text shows them all, and a picture the tree.
    // A program that is just the name of one of the prelude's procedures stands for its definition.
    bool shows_named_procedure = false;
};

// In any format. The ending has the first syntax error, if there is one.
ViewReport inspect_view(const Experiment& experiment, const InspectOptions& options, Format format);

}  // namespace triglot::workbench
