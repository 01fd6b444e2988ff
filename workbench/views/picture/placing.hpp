// Gives each box its position.
//
// A frame and the data that it names make a cluster, with the data on the right. Under a cluster go
// those of the frame's children, in rows. The global frame is stretched over all the others, as in
// the textbook, and its data run down the right-hand side.
#pragma once

#include "workbench/views/picture/layout.hpp"

namespace triglot::workbench::diagram {

// The layout must have its places, fitted, and its arrows.
void place_boxes(const SnapshotSeries& series, Layout& layout, int row_width, bool blank);

}  // namespace triglot::workbench::diagram
