// The way that the turtle has walked since it began the shapes that are waiting to be filled.
//
// Shapes nest, and what the turtle walks for an inner one is part of the outer ones too. So they share one
// trail, and each is the rest of it from some step on. A shape's depth is the number of shapes around it.
//
// A turtle that wraps jumps from one edge of the canvas to the other, but its trail runs straight on, as if
// the paper had no edge. So a square is a square in the trail, even where it is drawn in two pieces.
#pragma once

#include <optional>
#include <vector>

#include "turtle/drawing/drawing.hpp"

namespace triglot::turtle {

struct Shape {
    Area area;  // With one ring, and no paint yet.
    // For each corner, whether the side that leads to it is yet to be drawn. The first's closes the shape.
    std::vector<bool> lacks_line;
};

class Trail {
public:
    bool is_open() const { return !starts_.empty(); }
    std::size_t bytes_used() const {
        return steps_.capacity() * sizeof(Step) + starts_.capacity() * sizeof(Start);
    }

    // A program may leave a shape unfinished, as by an error. So both of these first forget any deeper one.
    void begin(std::size_t depth, Point place, const Drawing& drawing);
    std::optional<Shape> end(std::size_t depth);  // Nothing if none was begun, or the turtle has not moved.

    // Places here are on the paper.
    void add_side(Point from, Corner to, bool lacks_line);
    void note_wrap(Point place);  // The last side ended beyond the edge, and so the turtle is here.
    void note_blank_paper();      // The drawing has been cleared.
    void restart(Point place);    // Every shape begins again.

private:
    struct Step {
        Corner corner;
        bool lacks_line = false;
    };

    struct Start {
        std::size_t step = 0;
        Point shift;
        // What the drawing held. The fill goes over that, and under all that is drawn meanwhile.
        std::size_t marks = 0;
        std::size_t areas = 0;
    };

    void add_step(Corner corner, bool lacks_line);

    std::vector<Step> steps_;
    std::vector<Start> starts_;      // The outermost first.
    std::size_t cleared_steps_ = 0;  // The lines of so many have been cleared away.
    Point place_;                    // Of the turtle, after the last step.
    Point shift_;                    // From a place on the paper to that place in the trail.
};

}  // namespace triglot::turtle
