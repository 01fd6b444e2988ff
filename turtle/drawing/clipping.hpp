// Cuts lines, arcs and shapes down to the part that lies in a box.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

// Its curves become chords, which stray from them by about `tolerance` at most.
Polygon flattened(const Ring& ring, double tolerance);

// The part on one side of an edge: below it if `sign` is 1, and above it if -1.
Polygon clipped(const Polygon& polygon, Axis axis, double edge, double sign);

Polygon clipped(Polygon polygon, const Box& box);
std::optional<std::pair<Point, Point>> clipped(Point from, Point to, const Box& box);
std::vector<Arc> clipped(const Arc& arc, const Box& box);  // In the order in which it is drawn.

}  // namespace triglot::turtle
