// Flood fill whose result is a clean vector shape.
//
// A raster decides which region is meant, as a screen would: so a gap narrower than the pen is closed, an
// erased gap is open, and an earlier fill is a colour of its own. The region's jagged outline is then moved
// onto the centre lines of the strokes that bound it, and the area goes beneath those strokes. A square gives
// exactly its four corners, and no seam shows at any zoom.
#pragma once

#include <optional>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

// The region of one colour around `seed`, with its paint left unset. A seed at the very end of a line, where
// a turtle with its pen down is, looks just `ahead` of it. Nothing spreads beyond `walls`.
Area flooded_region(const Drawing& drawing, Point seed, Point ahead, const std::optional<Box>& walls);

}  // namespace triglot::turtle
