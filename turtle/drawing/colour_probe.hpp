// Tells a program what colour its drawing has at a point, as one that draws on a screen can ask.
//
// Such programs ask thousands of times. So the probe keeps a Raster of the canvas, with a cell for each step,
// and adds only the new marks to it.
#pragma once

#include <optional>

#include "turtle/drawing/raster.hpp"

namespace triglot::turtle {

class ColourProbe {
public:
    Rgb colour_at(const Drawing& drawing, Point point, const Box& canvas);

private:
    std::optional<Raster> raster_;
    Box window_;
    std::uint64_t clearings_ = 0;
    std::size_t marks_ = 0;
};

}  // namespace triglot::turtle
