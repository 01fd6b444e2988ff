// One box in its place: how large it is, and where its rows, cells and arrows' ends are.
#pragma once

#include <optional>

#include "workbench/views/layout/figure.hpp"
#include "workbench/views/layout/lettering.hpp"

namespace triglot::workbench::diagram {

// Measured from the box's corner.
struct SlotShape {
    Rectangle room = {};
    Point dot = {};  // Where its arrow starts, or else its value.
    Point outwards = rightwards;

    bool operator==(const SlotShape&) const = default;
};

// A point on a box's outline, and the direction that leads away from the box there.
struct Port {
    Point point;
    Point outwards;
    int cost = 0;  // How much an arrow would rather use another, in grid units.
};

struct Shape {
    Rectangle box = {};
    int heading_height = 0;
    std::vector<SlotShape> slots = {};
    std::vector<Rectangle> dividers = {};  // Lines between columns of bindings.
    std::optional<int> state_top = {};     // Of the row that ends in "active" or "returned".

    Port exit_of(std::size_t slot, Point outwards) const;
    bool operator==(const Shape&) const = default;
};

// For any box but a frame or a record, which have frame_shape.hpp. Its corner is at the origin.
Shape plain_shape(const Box& box);

// Where an arrow may leave its box, best first, and where it may reach its target.
std::vector<Port> exits_of(const Arrow& arrow, const Box& box, const Shape& shape);
std::vector<Port> entries_of(const Box& box, const Shape& shape);

}  // namespace triglot::workbench::diagram
