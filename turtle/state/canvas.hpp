// The canvas: a rectangle of the paper around [0 0], and the rules that say where a move ends up.
//
// The paper itself has no edge. The canvas matters only after Logo's `wrap` or `fence`. Scrunching is
// Logo's word for stretching every move: after `setscrunch 2 1` a circle is drawn twice as wide as high.
#pragma once

#include <cstdint>

#include "turtle/drawing/geometry.hpp"

namespace triglot::turtle {

// What happens at the edge of the canvas: nothing, the turtle comes in at the other side, or it stops.
enum class EdgeMode : std::uint8_t { Window, Wrap, Fence };

struct Size {
    double width = 0;
    double height = 0;
};

class Canvas {
public:
    void set_size(Size size);
    void set_edge_mode(EdgeMode mode) { edge_mode_ = mode; }
    void set_scrunch(double x, double y);

    Size size() const { return size_; }
    Box box() const;
    EdgeMode edge_mode() const { return edge_mode_; }
    bool has_edge() const { return edge_mode_ != EdgeMode::Window; }
    Point scrunch() const { return scrunch_; }

    // From the program's coordinates to the paper's, and back.
    Point scrunched(Point point) const { return {point.x * scrunch_.x, point.y * scrunch_.y}; }
    Point unscrunched(Point point) const { return {point.x / scrunch_.x, point.y / scrunch_.y}; }

    // The rest take points on the paper.

    bool holds(Point point) const;
    // How much of a move fits before it meets a side edge (x), and the top or the bottom (y). Each is a
    // fraction of the move, or infinity if it meets none.
    Point fractions_to_edge(Point from, Point travel) const;
    Point wrapped_end(Point target) const;  // Where a move to there ends, when the turtle wraps.
    Point brought_on(Point point) const;    // Where a turtle goes if it finds itself beyond the edge.

private:
    Size size_;
    EdgeMode edge_mode_ = EdgeMode::Window;
    Point scrunch_ = {1, 1};
};

}  // namespace triglot::turtle
