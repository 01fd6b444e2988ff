// A drawing as a pen plotter needs it: only strokes, none of them twice, and those of each pen together.
//
// The marks are cut into dashes (dasher.hpp), rid of overlaps (overlaps.hpp), sorted by pen, and joined end
// to end (joining.hpp).
#pragma once

#include <vector>

#include "turtle/drawing/drawing.hpp"
#include "turtle/plotter/stroke.hpp"

namespace triglot::turtle {

struct Layer {
    Pen pen;  // A colour and a width. Pens that are alike in those are one pen.
    std::vector<Stroke> strokes;

    void replay(Painter& painter) const;
};

// In the order in which the pens were first used. The drawing gives the colours of the marks that `replay`
// shows. Their ink must lie on a page whose longer side is `page_size` steps.
std::vector<Layer> layers_of(const Drawing& drawing, const Replay& replay, double page_size);

}  // namespace triglot::turtle
