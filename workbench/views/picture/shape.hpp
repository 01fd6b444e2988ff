// The inside of one box: how large it is, and where its rows, cells and arrows' ends are.
//
// A shape is fitted to every state that its node is ever in, so a box keeps its size while stepping.
#pragma once

#include "workbench/views/picture/geometry.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

inline constexpr int row_height = 2 * grid;
inline constexpr int code_line_height = 16;
inline constexpr int padding = 8;

// In the two sizes of the monospaced font that diagram.css sets.
int text_width(std::string_view text);
int code_width(std::string_view text);

// The small lines under a promise's row, or in a procedure's box.
std::vector<std::string> caption_of(const Node& node);

// A point on a box's outline, and the direction that leads away from the box there.
struct Port {
    Point point;
    Point outwards;
    int cost = 0;  // How much an arrow would rather use another, in grid units.
};

struct Shape {
    Node::Kind kind = Node::Kind::Frame;
    Rectangle box;
    int name_width = 0;      // Of the column of names.
    std::vector<int> cells;  // The widths of a pair's or a vector's.

    void fit(const Node& node);  // Grows, if it must, to hold this state of the node.

    bool has_cells() const { return kind == Node::Kind::Pair || kind == Node::Kind::Vector; }
    std::vector<Rectangle> solids() const;  // What arrows go round.
    Rectangle code_box() const;             // Of a procedure, under its two circles.
    Rectangle slot_box(std::size_t slot) const;
    Point dot(std::size_t slot) const;  // Where the slot's arrow starts.

    Port slot_exit(std::size_t slot) const;
    std::vector<Port> parent_exits() const;
    std::vector<Port> caller_exits() const;
    std::vector<Port> entries() const;

private:
    int value_width_ = 0;
};

}  // namespace triglot::workbench::diagram
