// Draws one box or one arrow as an SVG <g>, whose data- attributes tell the stepping page what it is.
// A piece is drawn at the origin, and is the same text wherever it goes, so a page can reuse it and move it.
#pragma once

#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::diagram {

// It belongs at the corner of its shape.
std::string box_svg(const Figure& figure, BoxIndex index, const Shape& shape);
// It belongs at the start of its route.
std::string arrow_svg(const Figure& figure, const Arrow& arrow, const Route& route);

}  // namespace triglot::workbench::diagram
