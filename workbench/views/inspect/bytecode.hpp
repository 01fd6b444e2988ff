// The bytecode stage: the machine's instructions for one form.
#pragma once

#include "workbench/views/inspect/describer.hpp"

namespace triglot::workbench::inspect {

// A section for the closure's code, and one for each lambda inside it. The machine must have made it.
std::vector<Section> bytecode_of(Value closure, Place form, const Describer& describer);

}  // namespace triglot::workbench::inspect
