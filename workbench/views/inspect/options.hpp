// What a client may ask of `inspect`.
#pragma once

#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench {

struct InspectOptions {
    std::optional<inspect::Stage> stage = {};  // With none, text shows them all, and a picture the tree.
    // A program that is just the name of one of the prelude's procedures stands for its definition.
    bool shows_named_procedure = false;
    // The client holds the whole view to a time limit. If nobody does, each form's expansion has one.
    bool has_time_limit = false;
};

}  // namespace triglot::workbench
