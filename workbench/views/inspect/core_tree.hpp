// The core stage: a core expression as a tree, in the words of common/core/expression.hpp.
#pragma once

#include "workbench/views/inspect/describer.hpp"

namespace triglot::workbench::inspect {

Section core_tree(const core::Expression& expression, Place form, const Describer& describer);

}  // namespace triglot::workbench::inspect
