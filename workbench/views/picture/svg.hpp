// Draws a laid-out diagram as SVG. Each node and each arrow is one <g>, which the stepping page can
// show and hide, and whose data- attributes tell its script what it is.
#pragma once

#include "workbench/views/picture/layout.hpp"

namespace triglot::workbench::diagram {

// A blank one is a worksheet: it has gaps for its values and parents.
std::string node_svg(const Node& node, const Shape& shape, bool blank);
std::string arrow_svg(const Arrow& arrow, const Layout& layout);

// A whole file. `error` is the error that ended the run, if one did, and is written underneath.
std::string to_svg(Snapshot snapshot, std::string_view title, std::string_view error, bool blank);

}  // namespace triglot::workbench::diagram
