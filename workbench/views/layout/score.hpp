// How hard a layout is to read. The same measures choose between plans, and are held by the tests.
#pragma once

#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::diagram {

inline constexpr int picture_margin = grid;

struct Score {
    Size size = {};
    int length = 0;  // Of all the arrows, in pixels.
    int corners = 0;
    int crossings = 0;
    int overlaps = 0;  // Places where arrows to different boxes share a line.
};

Score score_of(const Figure& figure, const Layout& layout);

// By how many thousandths a picture must be divided to fit the room, with its margin: 2000 is half size.
int shrinkage(Size picture, Size room);
// Whether the smallest text can still be read when the picture is made to fit.
bool is_readable(Size picture, Size room);

// All the measures as one number, in pixels of arrow.
int cost_of(const Score& score, Size room);

}  // namespace triglot::workbench::diagram
