// Writes a drawing as SVG, with true arcs, and the same bytes on every run. The page fits the ink, unless the
// drawing's PageSetup asks for paper.
//
// The text is one <svg> element with no style sheets or scripts, and no ids but those of a plotter's layers
// and an eraser's mask. So it is a whole file as it stands, and any number of drawings can also go straight
// into one HTML page.
#pragma once

#include <string>
#include <string_view>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

struct SvgOptions {
    std::string title = "Turtle drawing";
    bool animate = false;               // The picture draws itself, with a moving turtle. Not for a plotter.
    std::size_t marks = whole_drawing;  // Only this many, on the page that fits the whole drawing.
};

std::string to_svg(const Drawing& drawing, const SvgOptions& options = {});

// Whether to_svg() wrote this text, which need only be the first `svg_signature_bytes` of a file.
bool is_triglot_svg(std::string_view text);
inline constexpr std::size_t svg_signature_bytes = 128;

}  // namespace triglot::turtle
