// The inside of a frame. A small one is a column of bindings. One that is stretched over its procedures
// and its children has each binding near its value, so that the arrow is short:
//
//     ┌ global ────────────────────────────────┐
//     │ rate 2 │ base 10                items •─┼─▶ data
//     │ make-counter •      ones •              │
//     └──────────────┼───────────┼──────────────┘
//                    ▼           ▼
#pragma once

#include <map>

#include "workbench/views/layout/shape.hpp"

namespace triglot::workbench::diagram {

struct FrameStyle {
    bool has_heading = true;
    bool has_two_line_heading = false;
    bool uses_columns = false;  // Even if it is not stretched.
    int least_width = 0;
    // By slot: the x of each arrow that goes down, measured from the frame's left side.
    std::map<std::size_t, int> drops = {};
    // By slot: for the arrows that go right, how far below the first each would like to be. They are put
    // in this order, and if `is_level` at these heights. Without it they keep the order of the bindings.
    std::map<std::size_t, int> heights = {};
    bool is_level = false;
};

// Of a frame, a fold of frames or a record. Its corner is at the origin.
Shape frame_shape(const Box& box, const FrameStyle& style);

// From the start of a binding's name to its dot.
inline int label_width(const MeasuredSlot& slot) {
    return round_up(padding + slot.name_width + slot.preview_width + 10, grid);
}

}  // namespace triglot::workbench::diagram
