// What stands to the left of each part of a section, in text and on the page.
#pragma once

#include "workbench/views/inspect/inspection.hpp"
#include "workbench/views/inspect/positions.hpp"

namespace triglot::workbench::inspect {

// A token's line and column, the branches that lead to a node, or an instruction's number.
std::vector<std::string> margins_of(const Section& section, Stage stage, const Positions& positions);

}  // namespace triglot::workbench::inspect
