// Writes a drawing's marks as SVG elements, in few enough paths, and short enough, for viewers to open.
#pragma once

#include <string>

#include "turtle/drawing/drawing.hpp"
#include "turtle/render/svg_animation.hpp"
#include "turtle/render/svg_path.hpp"

namespace triglot::turtle {

// An SVG that is being written.
struct SvgText {
    std::string text;
    std::size_t last_gap = 0;  // A long text needs a run of spaces now and then: see svg_marks.cpp.
};

enum class Inking : std::uint8_t {
    OnBackground,  // An eraser paints in the background's colour.
    OnNothing,     // An eraser leaves no mark, and a reversing pen is a plain one.
    AsMask,        // Ink is white and an eraser is black, so that a mask hides what has been erased.
};

// The drawing gives the colours of the marks that `replay` shows.
void write_marks(SvgText& svg, const Drawing& drawing, const Replay& replay, const Page& page, Inking inking,
                 Animation* animation = nullptr);

}  // namespace triglot::turtle
