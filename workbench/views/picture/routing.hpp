// Finds each arrow a way along the grid, by A* search.
//
// A route pays for its length, its corners and its crossings. It pays much more for running along an
// arrow that goes elsewhere, and most for passing behind a box. Arrows to one box may merge, and
// their shared stretch is called a trunk.
#pragma once

#include "workbench/views/picture/layout.hpp"

namespace triglot::workbench::diagram {

// The layout's boxes must have been placed.
void route_arrows(Layout& layout, const std::function<bool()>& must_hurry);

}  // namespace triglot::workbench::diagram
