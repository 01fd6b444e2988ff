#include "workbench/views/layout/shape.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

Shape cells_shape(const Box& box) {
    Shape shape{{0, 0, 0, row_height}};
    for (const MeasuredSlot& slot : box.slots) {
        const Rectangle room{shape.box.width, 0, round_up(slot.value_width + 6, row_height), row_height};
        const bool is_cdr = box.kind == Kind::Pair && !shape.slots.empty();
        shape.slots.push_back({room, room.centre(), is_cdr ? rightwards : downwards});
        shape.box.width = room.right();
    }
    return shape;
}

// A promise, or the fold of a list: a word, then a dot or a value, and perhaps a caption underneath.
Shape link_shape(const Box& box) {
    const Point dot{round_up(padding + box.title_width + padding, grid), grid};
    const int value_width = box.slots.empty() ? 0 : box.slots.front().value_width;
    const int width = round_up(std::max(dot.x + value_width, padding + box.caption_width) + padding, grid);
    const int height = round_up(row_height + code_line_height * box.caption_lines, grid);
    return {{0, 0, width, height}, 0, {{{0, 0, width, row_height}, dot}}};
}

// A port at each grid point along the side of the box that faces this way.
void add_side(std::vector<Port>& ports, const Rectangle& box, Point outwards, int cost) {
    const bool is_upright = outwards.x != 0;
    const Point corner{outwards == rightwards ? box.right() : box.x,
                       outwards == downwards ? box.bottom() : box.y};
    for (int along = grid; along < (is_upright ? box.height : box.width); along += grid)
        ports.push_back({corner + (is_upright ? downwards : rightwards) * along, outwards, cost});
}

std::vector<Port> value_exits(const Box& box, const Shape& shape, std::size_t index) {
    const SlotShape& slot = shape.slots[index];
    std::vector<Port> ports = {shape.exit_of(index, slot.outwards)};
    if (slot.outwards == downwards) return ports;
    if (slot.room.bottom() == shape.box.height) {
        ports.push_back(shape.exit_of(index, downwards));
        ports.back().cost = 1;
    } else if (box.kind == Kind::Frame && slot.room.x == 0 && shape.heading_height != 0) {
        ports.push_back(shape.exit_of(index, leftwards));
        ports.back().cost = 10;
    }
    if (box.kind == Kind::Pair) ports.push_back({shape.exit_of(index, upwards).point, upwards, 4});
    return ports;
}

std::vector<Port> parent_exits(const Rectangle& box) {
    std::vector<Port> ports = {{box.corner() + rightwards * (3 * grid), upwards}};
    add_side(ports, box, upwards, 1);
    return ports;
}

std::vector<Port> caller_exits(const Rectangle& box) {
    std::vector<Port> ports = {{{box.x, box.y + grid}, leftwards},
                               {{box.right(), box.y + grid}, rightwards, 2}};
    add_side(ports, box, upwards, 2);
    return ports;
}

}  // namespace

Port Shape::exit_of(std::size_t slot, Point outwards) const {
    const Point dot = box.corner() + slots[slot].dot;
    if (outwards == rightwards) return {{box.right(), dot.y}, outwards};
    if (outwards == leftwards) return {{box.x, dot.y + grid}, outwards};  // It passes under the name.
    return {{dot.x, outwards == downwards ? box.bottom() : box.y}, outwards};
}

Shape plain_shape(const Box& box) {
    if (box.has_cells()) return cells_shape(box);
    if (box.kind == Kind::Procedure) return {{0, 0, 2 * row_height, row_height}};
    if (box.kind != Kind::Code) return link_shape(box);
    return {{0, 0, round_up(box.caption_width + 2 * padding, grid),
             round_up(code_line_height * box.caption_lines + padding, grid)}};
}

std::vector<Port> exits_of(const Arrow& arrow, const Box& box, const Shape& shape) {
    const Point corner = shape.box.corner();
    switch (arrow.kind) {
        case Arrow::Kind::Value: return value_exits(box, shape, arrow.slot);
        case Arrow::Kind::Parent: return parent_exits(shape.box);
        case Arrow::Kind::Caller: return caller_exits(shape.box);
        case Arrow::Kind::Code: return {{corner + Point{grid, 2 * grid}, downwards}};
        default: break;
    }
    if (box.kind == Kind::Promise) return {shape.exit_of(0, upwards), shape.exit_of(0, rightwards)};
    return {{corner + Point{3 * grid, 0}, upwards}, {corner + Point{4 * grid, grid}, rightwards}};
}

std::vector<Port> entries_of(const Box& box, const Shape& shape) {
    const Rectangle& outline = shape.box;
    std::vector<Port> ports;
    if (box.kind == Kind::Code) {
        add_side(ports, outline, upwards, 0);
        add_side(ports, outline, leftwards, 2);
        add_side(ports, outline, rightwards, 2);
        return ports;
    }
    // Further down a side, an arrow would seem to point at one binding.
    const Port left{{outline.x, outline.y + grid}, leftwards};
    if (box.is_frame()) {
        add_side(ports, outline, downwards, 0);
        add_side(ports, outline, upwards, 4);
        ports.insert(ports.end(), {left, {{outline.right(), outline.y + grid}, rightwards}});
        return ports;
    }
    const int first = box.has_cells() ? shape.slots.front().dot.x : grid;
    ports = {left, {{outline.x + first, outline.y}, upwards}};
    if (box.kind == Kind::Procedure) {
        ports.push_back({{outline.right(), outline.y + grid}, rightwards, 2});
        ports.push_back({{outline.x + 3 * grid, outline.bottom()}, downwards, 4});
    } else {
        // An arrow to a later cell of a vector would seem to point at that element.
        if (box.kind != Kind::Vector) {
            add_side(ports, outline, upwards, 6);
            add_side(ports, outline, downwards, 6);
        }
        ports.push_back({{outline.x + first, outline.bottom()}, downwards, 1});
    }
    return ports;
}

}  // namespace triglot::workbench::diagram
