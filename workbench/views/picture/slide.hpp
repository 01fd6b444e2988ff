// Chooses how much of a moment to put on a slide. Frames that have ended are left out if they would
// clutter it, and code if it would too, or would make the text too small.
#pragma once

#include "workbench/views/moment/diagram.hpp"
#include "workbench/views/picture/svg.hpp"

namespace triglot::workbench::diagram {

struct Slide {
    Picture picture;
    std::size_t level = 0;  // Of Diagram::abridged.
    CodeLeftOut code = CodeLeftOut::None;
};

// `draw` gives the picture of these moments at a level.
Slide best_slide(const std::vector<const Diagram*>& moments,
                 const std::function<Picture(std::size_t level)>& draw);

// The SVG, with a note if code was left out, or if the text is too small even so.
ViewReport report_of(const Slide& chosen, std::string_view title);

}  // namespace triglot::workbench::diagram
