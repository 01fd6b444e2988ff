// Gives each arrow of a layout its route. The short ones go first, since they have the best claim to a
// straight line.
#pragma once

#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::diagram {

// The boxes must have been placed. In each of the `revisions`, every arrow is taken up in turn and routed
// again, now that the others are known. Returns the effort, as RouteSearch counts it.
std::int64_t route_arrows(const Figure& figure, Layout& layout, int revisions);

// The least that the arrow's length can be.
int distance_of(const Arrow& arrow, const Figure& figure, const std::vector<Shape>& shapes);

}  // namespace triglot::workbench::diagram
