// Where a filled shape lands when the canvas wraps.
//
// Think of the paper as tiled with copies of the canvas. The shape is cut along the edges of the tiles, and
// each piece is moved to the same spot on the real canvas.
#pragma once

#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

// `canvas` is centred on [0 0]. A shape that is very many canvases wide or high is an Error.
std::vector<Ring> wrapped_pieces(const Ring& ring, const Box& canvas);

}  // namespace triglot::turtle
