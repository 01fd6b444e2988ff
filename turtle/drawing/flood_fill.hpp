// Flood fill, for Logo's `fill`, whose result is a clean vector shape.
//
// On a screen, `repeat 4 [fd 100 rt 90] pu setxy 50 50 fill` colours pixels until it meets the square. A
// drawing has only lines and no pixels, so the region is found in four steps:
//
//   1. Draw the neighbourhood of the turtle on a Raster.
//   2. Spread from the turtle's cell to each neighbour of the same colour, as a screen would. So a gap
//      narrower than the pen is closed, an erased gap is open, and an earlier fill is a colour of its own.
//   3. Walk round the edge of those cells. That gives a staircase, so move each point of it onto the centre
//      line of the stroke beside it, and add a corner where two such lines cross.
//   4. Drop the points that lie in line with their neighbours. The square is left with its four corners.
//
// The area goes beneath the strokes that bound it, so no seam shows at any zoom.
#pragma once

#include <optional>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

// The region of one colour around `seed`, with its paint left unset. A seed at the very end of a line, where
// a turtle with its pen down is, looks just `ahead` of it. Nothing spreads beyond `limits`.
// With a `boundary`, the region is all that can be reached without crossing ink of that colour.
Area flooded_region(const Drawing& drawing, Point seed, Point ahead, const std::optional<Box>& limits,
                    std::optional<Rgb> boundary = {});

}  // namespace triglot::turtle
