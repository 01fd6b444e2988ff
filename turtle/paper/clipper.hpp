// A painter that passes on to another only what lies in a box.
//
// SVG has clip paths, but a plotter ignores them and would drive its pen off the paper. So the lines
// themselves are cut.
#pragma once

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

class Clipper final : public Painter {
public:
    Clipper(Painter& next, const Box& window) : next_(next), window_(window) {}

    void line(Point from, Point to, const Pen& pen, std::size_t mark) override;
    void arc(const Arc& arc, const Pen& pen, std::size_t mark) override;
    void pixel(Point centre, const Pen& pen, std::size_t mark) override;
    void area(const Area& area, std::size_t mark) override;
    void label(const Label& label, std::size_t mark) override;  // Keeps the letters that fit whole.

private:
    Painter& next_;
    Box window_;
};

}  // namespace triglot::turtle
