#include "workbench/views/picture/pieces.hpp"

#include "workbench/views/picture/elements.hpp"

namespace triglot::workbench::diagram {
namespace {

using namespace svg;
using Kind = Node::Kind;

constexpr int baseline = 17;  // Below the top of a row.
constexpr int corner_radius = 6;
constexpr int head_length = 8;
constexpr int dot_radius = 3;

std::string style_of(const Box& box, bool blank) {
    const Node& node = *box.node;
    std::string style = node.is_frame() ? "node frame" : "node data";
    if (node.kind == Kind::Procedure) style += box.kind == Kind::Code ? " code" : " procedure";
    if (node.kind == Kind::Promise) style += node.is_forced() ? " promise" : " promise unforced";
    if (node.folded != 0) style += " folded";
    if (node.is_searched && !blank) style += " searched";
    if (node.state == Node::State::Active) style += " active";
    return node.state == Node::State::Returned ? style + " returned" : style;
}

class BoxPainter {
public:
    BoxPainter(const Figure& figure, const Box& box, const Shape& shape)
        : box_(box),
          node_(*box.node),
          shape_(shape),
          outline_{0, 0, shape.box.width, shape.box.height},
          blank_(figure.is_blank),
          is_bare_(figure.is_bare && box.is_frame()) {}

    std::string paint() && {
        svg_ = "<g" + attribute("class", style_of(box_, blank_)) + attribute("data-id", box_.id());
        if (box_.is_frame()) describe_frame();
        svg_ += ">";
        if (box_.kind == Kind::Procedure) {
            paint_circles();
        } else {
            const int radius = box_.has_cells() ? 0 : corner_radius;
            if (!is_bare_) svg_ += rectangle("box", outline_, radius);
            if (!is_bare_) paint_heading();
            for (const Rectangle& divider : shape_.dividers)
                svg_ += line("divider", divider.corner(), {divider.x, divider.bottom()});
            for (std::size_t slot = 0; slot < box_.slots.size(); ++slot) paint_slot(slot);
            paint_caption();
            if (!is_bare_) svg_ += rectangle("outline", outline_, radius);
        }
        return std::move(svg_) + "</g>";
    }

private:
    void describe_frame() {
        svg_ += attribute("data-frame", node_.name);
        if (!blank_) svg_ += attribute("data-parent", node_.parent);
        std::string names;
        for (const std::string& name : node_.folded_names) names += (names.empty() ? "" : " ") + name;
        if (!names.empty()) svg_ += attribute("data-folded", names);
    }

    // The circles have no fill, because their arrows start beneath them.
    void paint_circles() {
        const Point left{grid, grid};
        const Point right{3 * grid, grid};
        svg_ +=
            circle("outline", left, grid) + circle("outline", right, grid) + circle("dot", left, dot_radius);
        svg_ += node_.parent_name.empty() && !blank_
                    ? line("stub", right + Point{-8, 8}, right + Point{8, -8})
                    : circle("dot", right, dot_radius);
    }

    void paint_heading() {
        const int height = shape_.heading_height;
        const Point start{padding, height > row_height ? baseline - 2 : baseline};
        if (box_.kind == Kind::Frame || box_.kind == Kind::Record) {
            svg_ += rectangle("band", {0, 0, outline_.width, height}, corner_radius) +
                    rectangle("band", {0, grid, outline_.width, height - grid}, 0) +
                    text("heading", start, node_.heading());
            const std::string aside = node_.aside(blank_);
            if (height > row_height) {
                svg_ += text("small aside", start + downwards * (code_line_height - 1), aside.substr(1));
            } else if (!aside.empty()) {
                svg_ += text("small aside", start + rightwards * box_.title_width, aside);
            }
        } else if (!box_.has_cells() && box_.kind != Kind::Code) {
            svg_ += text(node_.folded != 0 ? "remark" : "name", start, node_.title);
        }
        if (shape_.state_top) {
            const Point end{outline_.width - padding,
                            *shape_.state_top == 0 ? start.y : *shape_.state_top + baseline};
            svg_ += text("small state", end, state_word(node_), "end");
        }
        if (box_.kind == Kind::Promise && !node_.parent.empty()) paint_pointer(0, !blank_);
    }

    void paint_caption() {
        const bool is_code = box_.kind == Kind::Code;
        int top = is_code ? (outline_.height - code_line_height * box_.caption_lines) / 2 : row_height - 4;
        for (const std::string& caption : caption_of(node_)) {
            const bool is_state = !is_code && top < row_height;
            top += code_line_height;
            svg_ += text(is_state ? "small remark" : "small", {padding, top - 4}, caption);
        }
    }

    void paint_pointer(std::size_t index, bool has_arrow) {
        const SlotShape& slot = shape_.slots[index];
        if (!is_bare_) svg_ += circle("dot", slot.dot, dot_radius);
        const Point exit = shape_.exit_of(index, slot.outwards).point + shape_.box.corner() * -1;
        if (!has_arrow) return;
        svg_ += slot.outwards != leftwards
                    ? line("stub", slot.dot, exit)
                    : path("stub", "M" + spelled(slot.dot) + "Q" + spelled({slot.dot.x, exit.y}) + " " +
                                       spelled({slot.dot.x - grid, exit.y}) + "L" + spelled(exit));
    }

    void paint_slot(std::size_t index) {
        const Slot& slot = node_.slots[index];
        const Rectangle& room = shape_.slots[index].room;
        const bool is_binding = box_.kind == Kind::Frame && !slot.is_result && !slot.name.empty();
        if (is_binding) {
            svg_ += "<g" + attribute("class", slot.is_found && !blank_ ? "binding searched" : "binding") +
                    attribute("data-name", slot.name) + ">" + rectangle("found", room, corner_radius);
        }
        if (box_.has_cells() && index != 0) svg_ += line("stub", room.corner(), {room.x, room.bottom()});
        if (box_.kind == Kind::Frame || box_.kind == Kind::Record)
            svg_ +=
                text(slot.is_result ? "remark" : "name", room.corner() + Point{padding, baseline}, slot.name);
        paint_value(index);
        if (is_binding) svg_ += "</g>";
    }

    void paint_value(std::size_t index) {
        const Slot& slot = node_.slots[index];
        const auto& [room, dot, outwards] = shape_.slots[index];
        const bool is_nameless = box_.kind == Kind::Frame && slot.name.empty();
        const Point start{is_nameless ? room.x + padding : dot.x, room.y + baseline};
        if (blank_ && box_.kind == Kind::Frame && !is_nameless) {
            svg_ += line("stub gap", start + Point{0, 2}, start + Point{box_.slots[index].value_width, 2});
        } else if (slot.kind == Slot::Kind::Pointer) {
            if (slot.has_preview())
                svg_ +=
                    text("small value", {room.x + padding + text_width(slot.name + " "), start.y}, slot.text);
            paint_pointer(index, true);
        } else if (slot.kind == Slot::Kind::EmptyList) {
            svg_ += line("stub", {room.x, room.bottom()}, {room.right(), room.y});
        } else if (!blank_ || slot.kind == Slot::Kind::Remark) {
            svg_ += text(slot.kind == Slot::Kind::Remark ? "remark" : "value", start, slot.pictured_text(),
                         box_.has_cells() ? "middle" : "");
        }
    }

    const Box& box_;
    const Node& node_;
    const Shape& shape_;
    const Rectangle outline_;
    const bool blank_;
    const bool is_bare_;
    std::string svg_;
};

std::string style_of(const Arrow& arrow, const Node& from, const Node& to) {
    std::string style = "arrow";
    if (arrow.kind == Arrow::Kind::Parent)
        style += from.is_searched && to.is_searched ? " parent searched" : " parent";
    if (arrow.kind == Arrow::Kind::Caller) style += " caller";
    if (arrow.kind == Arrow::Kind::Environment) style += " environment";
    return from.state == Node::State::Returned ? style + " faint" : style;
}

std::string arrowhead(Point tip, Point direction, bool is_open) {
    const Point back = tip + direction * -head_length;
    const Point side = Point{direction.y, direction.x} * (head_length / 2);
    return path("head", "M" + spelled(back + side) + "L" + spelled(tip) + "L" + spelled(back + side * -1) +
                            (is_open ? "" : "z"));
}

}  // namespace

std::string box_svg(const Figure& figure, BoxIndex index, const Shape& shape) {
    return BoxPainter(figure, figure.boxes[index], shape).paint();
}

std::string arrow_svg(const Figure& figure, const Arrow& arrow, const Route& route) {
    const Box& from = figure.boxes[arrow.from];
    const Box& to = figure.boxes[arrow.to];
    const Point back_to_start = route[0] * -1;
    Point direction = direction_from(route[0], route[1]);
    std::string data = "M" + spelled(direction * (from.kind == Kind::Procedure ? -grid : 0));
    for (std::size_t index = 1; index + 1 < route.size(); ++index) {
        const Point corner = route[index] + back_to_start;
        const Point next = direction_from(route[index], route[index + 1]);
        data += "L" + spelled(corner + direction * -corner_radius) + "Q" + spelled(corner) + " " +
                spelled(corner + next * corner_radius);
        direction = next;
    }
    const Point tip = route.back() + back_to_start;
    const bool is_caller = arrow.kind == Arrow::Kind::Caller;
    data += "L" + spelled(tip + direction * (is_caller ? -1 : -corner_radius));
    return "<g" + attribute("class", style_of(arrow, *from.node, *to.node)) +
           attribute("data-from", from.id()) + attribute("data-to", to.id()) + ">" + path("shaft", data) +
           arrowhead(tip, direction, is_caller) + "</g>";
}

}  // namespace triglot::workbench::diagram
