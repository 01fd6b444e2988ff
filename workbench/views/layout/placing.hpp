// Gives each box its place, by one plan.
//
// A frame's block has the frame at the top, stretched over its procedures and its children's blocks, with
// its data at the right. The global frame's block is the picture. Code that closures share is added last,
// in the nearest free room beneath them.
#pragma once

#include "workbench/views/layout/block.hpp"

namespace triglot::workbench::diagram {

// Fills in the draft's shapes, and returns the room that they take.
Rectangle place_boxes(Draft& draft);

}  // namespace triglot::workbench::diagram
