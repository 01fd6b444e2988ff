// Draws a snapshot with the box-drawing characters of a terminal, from the same layout as its SVG:
//
//          ┌───┬───┐   ┌───┬───┐
//     x ──▶│ 1 │ •─┼──▶│ 2 │ / │
//          └───┴───┘   └───┴───┘
#pragma once

#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

// It aims at this many columns, but may need more.
std::string to_characters(const Snapshot& snapshot, int columns, bool blank = false);

}  // namespace triglot::workbench::diagram
