// The paper that SICP's painters draw on, laid over the turtle's drawing.
//
// Each `paint` has a square of its own, in rows of four, whose coordinates run from 0 to 1. Lines
// drawn outside any `paint` are in the program's own units. They are taken to be about a square's
// size, until one reaches so far that the units must be pixels; then those before it are redrawn.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "turtle/drawing/geometry.hpp"

namespace triglot::turtle {
class Turtle;
}

namespace triglot::scheme {

class PictureSheet {
public:
    void begin_picture();
    void end_picture() { painting_ = false; }

    void draw_line(turtle::Turtle& turtle, turtle::Point from, turtle::Point to);
    // `brightness` runs from 0 for black to 1 for white.
    void shade(turtle::Turtle& turtle, std::span<const turtle::Point> corners, double brightness) const;

    std::size_t bytes_used() const { return enlarged_.capacity() * sizeof(Line); }

private:
    using Line = std::pair<turtle::Point, turtle::Point>;

    turtle::Point on_paper(turtle::Point point) const;
    void switch_to_pixels(turtle::Turtle& turtle);

    std::size_t pictures_ = 0;
    turtle::Point corner_;
    bool painting_ = false;
    bool in_pixels_ = false;
    std::vector<Line> enlarged_;
    std::uint64_t revision_ = 0;  // Of the drawing, while it holds nothing but the enlarged lines.
};

}  // namespace triglot::scheme
