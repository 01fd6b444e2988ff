// Where a drawing lies on a sheet of paper: fitted inside the margin, or at a fixed scale and clipped there.
#pragma once

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

struct Sheet {
    Paper paper;
    double millimetres_per_step = 1;
    Box window = {};  // The part of the turtle's world that is inside the margin.
    bool loses_ink = false;
};

// The drawing's page setup must have paper, and a margin that leaves some room.
Sheet sheet_for(const Drawing& drawing);

}  // namespace triglot::turtle
