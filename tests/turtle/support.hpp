// Short ways to draw in a test, and to list what a drawing holds.
#pragma once

#include <string_view>
#include <vector>

#include "tests/support/catch.hpp"
#include "turtle/turtle.hpp"

namespace triglot::turtle::testing {

inline Colour named(std::string_view name) { return Colour::from_name(name); }

inline void polygon(Turtle& turtle, int sides, double side, double turn) {
    for (int i = 0; i < sides; ++i) {
        turtle.forward(side);
        turtle.right(turn);
    }
}

inline void jump(Turtle& turtle, Point target) {
    turtle.pen().set_down(false);
    turtle.set_position(target);
    turtle.pen().set_down(true);
}

inline bool near(Point a, Point b, double tolerance = 1e-6) { return length(a - b) <= tolerance; }

inline bool has_note(const Drawing& drawing, std::string_view words) {
    return std::ranges::any_of(
        drawing.notes(), [&](const std::string& note) { return note.find(words) != std::string::npos; });
}

struct Contents final : Painter {
    struct Line {
        Point from;
        Point to;
        Pen pen;
    };

    Contents() = default;
    explicit Contents(const Drawing& drawing, std::size_t marks = whole_drawing) {
        drawing.replay(*this, marks);
    }

    void line(Point from, Point to, const Pen& pen, std::size_t) override {
        lines.push_back({from, to, pen});
        order += 'L';
    }
    void arc(const Arc& arc, const Pen&, std::size_t) override {
        arcs.push_back(arc);
        order += 'C';
    }
    void area(const Area& area, std::size_t) override {
        areas.push_back(area);
        order += 'A';
    }
    void pixel(Point, const Pen&, std::size_t) override { order += 'P'; }
    void label(const Label&, std::size_t) override { order += 'T'; }

    std::vector<Line> lines;
    std::vector<Arc> arcs;
    std::vector<Area> areas;
    std::string order;  // A letter for each part, from the bottom up.
};

}  // namespace triglot::turtle::testing
