// Turns SVG into PNG or PDF with librsvg's program, rsvg-convert.
//
// Linking the library would slow every start, and nothing could stop it in the middle of a large picture.
#pragma once

#include "common/host/host.hpp"

namespace triglot {

// See Host::convert_picture. If the program is missing, the Error says what to install.
std::string convert_svg(std::string_view svg, PictureFormat format, double zoom);

}  // namespace triglot
