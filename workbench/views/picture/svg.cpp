#include "workbench/views/picture/svg.hpp"

#include "common/text/fitting.hpp"
#include "common/text/markup.hpp"
#include "workbench/views/assets.hpp"
#include "workbench/views/snapshot/excerpt.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr int baseline = 17;  // Below the top of a row.
constexpr int corner_radius = 6;
constexpr int head_length = 8;
constexpr int remark_letter_width = 8;  // At least.
constexpr std::size_t error_columns = 72;
constexpr std::size_t longest_error = 300;

std::string attribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + escape_markup(value) + "\"";
}
std::string attribute(std::string_view name, int value) { return attribute(name, std::to_string(value)); }
std::string spelled(Point point) { return std::to_string(point.x) + " " + std::to_string(point.y); }

std::string rectangle(std::string_view style, const Rectangle& box, int radius) {
    return "<rect" + attribute("class", style) + attribute("x", box.x) + attribute("y", box.y) +
           attribute("width", box.width) + attribute("height", box.height) +
           (radius == 0 ? "" : attribute("rx", radius)) + "/>";
}

std::string circle(std::string_view style, Point centre, int radius) {
    return "<circle" + attribute("class", style) + attribute("cx", centre.x) + attribute("cy", centre.y) +
           attribute("r", radius) + "/>";
}

std::string path(std::string_view style, const std::string& data) {
    return "<path" + attribute("class", style) + attribute("d", data) + "/>";
}

std::string line(std::string_view style, Point from, Point to) {
    return path(style, "M" + spelled(from) + "L" + spelled(to));
}

std::string text(std::string_view style, Point start, const std::string& markup,
                 std::string_view anchor = {}) {
    return "<text" + attribute("class", style) + attribute("x", start.x) + attribute("y", start.y) +
           (anchor.empty() ? "" : attribute("text-anchor", anchor)) + ">" + markup + "</text>";
}

std::string arrowhead(Point tip, Point direction, bool is_open = false) {
    const Point back = tip + direction * -head_length;
    const Point side = Point{direction.y, direction.x} * (head_length / 2);
    return path("head", "M" + spelled(back + side) + "L" + spelled(tip) + "L" + spelled(back + side * -1) +
                            (is_open ? "" : "z"));
}

std::string style_of(const Node& node) {
    std::string style = node.is_frame() ? "node frame" : "node data";
    if (node.kind == Kind::Procedure) style += " procedure";
    if (node.kind == Kind::Promise) style += node.is_forced() ? " promise" : " promise unforced";
    if (node.folded != 0) style += " folded";
    if (node.state == Node::State::Active) style += " active";
    return node.state == Node::State::Returned ? style + " returned" : style;
}

class NodePainter {
public:
    NodePainter(const Node& node, const Shape& shape, bool blank)
        : node_(node), shape_(shape), box_(shape.box), blank_(blank) {}

    std::string paint() && {
        svg_ = "<g" + attribute("class", style_of(node_)) + attribute("data-id", node_.id);
        if (node_.is_frame()) {
            svg_ += attribute("data-frame", node_.name);
            if (!blank_) svg_ += attribute("data-parent", node_.parent);
            std::string names;
            for (const std::string& name : node_.folded_names) names += (names.empty() ? "" : " ") + name;
            if (!names.empty()) svg_ += attribute("data-folded", names);
        }
        svg_ += ">";
        if (node_.kind == Kind::Procedure) {
            paint_procedure();
        } else {
            const int radius = shape_.has_cells() ? 0 : corner_radius;
            svg_ += rectangle("box", box_, radius);
            paint_heading();
            for (std::size_t slot = 0; slot < node_.slots.size(); ++slot) paint_slot(slot);
            paint_caption(box_.y + row_height - 2);
            svg_ += rectangle("outline", box_, radius);
        }
        return std::move(svg_) + "</g>";
    }

private:
    void paint_procedure() {
        const Point left = box_.corner() + Point{grid, grid};
        const Point right = left + rightwards * row_height;
        // The right circle has no fill, because its arrow starts beneath it.
        svg_ += circle("outline", left, grid) + circle("outline", right, grid) + circle("dot", left, 3);
        svg_ += node_.parent_name.empty() ? line("stub", right + Point{-8, 8}, right + Point{8, -8})
                                          : circle("dot", right, 3);
        const Rectangle code = shape_.code_box();
        svg_ += line("stub", left, {left.x, code.y - head_length}) + arrowhead({left.x, code.y}, downwards);
        svg_ += rectangle("box", code, corner_radius) + rectangle("outline", code, corner_radius);
        paint_caption(code.y + (code.height - code_line_height * static_cast<int>(node_.code.size())) / 2);
    }

    void paint_heading() {
        const Point start = box_.corner() + Point{padding, baseline};
        if (node_.kind == Kind::Frame || node_.kind == Kind::Record) {
            svg_ += rectangle("band", {box_.x, box_.y, box_.width, row_height}, corner_radius) +
                    rectangle("band", {box_.x, box_.y + grid, box_.width, grid}, 0);
            svg_ += text("heading", start,
                         escape_markup(node_.heading()) + "<tspan class=\"small aside\">" +
                             escape_markup(node_.aside(blank_)) + "</tspan>");
        } else if (!shape_.has_cells()) {
            svg_ += text(node_.folded != 0 ? "remark" : "name", start, escape_markup(node_.title));
        }
        if (!state_word(node_).empty()) {
            svg_ +=
                text("small state", {box_.right() - padding, start.y}, std::string(state_word(node_)), "end");
        }
        if (node_.kind == Kind::Promise && !node_.parent.empty()) paint_pointer(0, blank_);
    }

    void paint_caption(int top) {
        for (const std::string& caption : caption_of(node_)) {
            const bool is_state = node_.kind == Kind::Promise && top < box_.y + row_height;
            top += code_line_height;
            svg_ += text(is_state ? "small remark" : "small", {box_.x + padding, top - 4},
                         escape_markup(caption));
        }
    }

    void paint_pointer(std::size_t index, bool dot_only) {
        svg_ += circle("dot", shape_.dot(index), 3);
        if (!dot_only) svg_ += line("stub", shape_.dot(index), shape_.slot_exit(index).point);
    }

    void paint_slot(std::size_t index) {
        const Slot& slot = node_.slots[index];
        const Rectangle room = shape_.slot_box(index);
        const bool is_binding = node_.kind == Kind::Frame && !slot.is_result && !slot.name.empty();
        if (is_binding)
            svg_ += "<g class=\"binding\"" + attribute("data-name", slot.name) + ">" +
                    rectangle("found", room, 0);
        if (shape_.has_cells() && index != 0) svg_ += line("stub", room.corner(), {room.x, room.bottom()});
        if (node_.kind == Kind::Frame || node_.kind == Kind::Record) {
            svg_ += text(slot.is_result ? "remark" : "name", room.corner() + Point{padding, baseline},
                         escape_markup(slot.name));
        }
        const Point start{shape_.has_cells() ? room.centre().x : shape_.dot(index).x - padding / 2,
                          room.y + baseline};
        if (blank_ && node_.kind == Kind::Frame && !slot.name.empty()) {
            svg_ += line("stub gap", start + Point{0, 2},
                         {std::min(room.right() - padding, start.x + 10 * grid), start.y + 2});
        } else if (slot.kind == Slot::Kind::Pointer) {
            paint_pointer(index, false);
        } else if (slot.kind == Slot::Kind::EmptyList) {
            svg_ += line("stub", {room.x, room.bottom()}, {room.right(), room.y});
        } else if (!blank_ || slot.kind == Slot::Kind::Remark) {
            svg_ += text(slot.kind == Slot::Kind::Remark ? "remark" : "value", start,
                         escape_markup(slot.text), shape_.has_cells() ? "middle" : "");
        }
        if (is_binding) svg_ += "</g>";
    }

    const Node& node_;
    const Shape& shape_;
    const Rectangle box_;
    const bool blank_;
    std::string svg_;
};

std::string_view style_of(Arrow::Kind kind) {
    switch (kind) {
        case Arrow::Kind::Parent: return "arrow parent";
        case Arrow::Kind::Caller: return "arrow caller";
        case Arrow::Kind::Environment: return "arrow environment";
        default: return "arrow";
    }
}

}  // namespace

std::string node_svg(const Node& node, const Shape& shape, bool blank) {
    return NodePainter(node, shape, blank).paint();
}

std::string arrow_svg(const Arrow& arrow, const Layout& layout) {
    const PlacedBox& from = layout.places[arrow.from];
    const std::vector<Point>& route = arrow.route;
    Point direction = direction_from(route[0], route[1]);
    std::string data = "M" + spelled(route[0] + direction * (from.shape.kind == Kind::Procedure ? -grid : 0));
    for (std::size_t corner = 1; corner + 1 < route.size(); ++corner) {
        const Point next = direction_from(route[corner], route[corner + 1]);
        data += "L" + spelled(route[corner] + direction * -corner_radius) + "Q" + spelled(route[corner]) +
                " " + spelled(route[corner] + next * corner_radius);
        direction = next;
    }
    const bool is_caller = arrow.kind == Arrow::Kind::Caller;
    data += "L" + spelled(route.back() + direction * (is_caller ? -1 : -corner_radius));
    return "<g" + attribute("class", std::string(style_of(arrow.kind)) + (arrow.is_faint ? " faint" : "")) +
           attribute("data-from", from.id) + attribute("data-to", layout.places[arrow.to].id) + ">" +
           path("shaft", data) + arrowhead(route.back(), direction, is_caller) + "</g>";
}

std::string to_svg(Snapshot snapshot, std::string_view title, std::string_view error, bool blank) {
    const std::string remark = left_out_remark(snapshot);
    SnapshotSeries series;
    series.add(std::move(snapshot));
    const Layout layout = lay_out(series, slide_width, blank);
    const Rectangle remark_box{layout.bounds.x + grid, layout.bounds.bottom(),
                               static_cast<int>(remark.size()) * remark_letter_width + grid, row_height};
    Rectangle bounds = remark.empty() ? layout.bounds : layout.bounds.joined(remark_box);
    std::string error_svg;
    if (!error.empty()) {
        for (const std::string& line : wrapped(box_text(error, longest_error), error_columns)) {
            const Rectangle box{remark_box.x, bounds.bottom(), text_width(line) + grid, row_height};
            error_svg += text("trouble", box.corner() + downwards * grid, escape_markup(line)) + "\n";
            bounds = bounds.joined(box);
        }
    }
    std::string svg =
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" xml:space=\"preserve\" role=\"img\"" +
        attribute("width", bounds.width) + attribute("height", bounds.height) +
        attribute("viewBox", spelled(bounds.corner()) + " " + spelled({bounds.width, bounds.height})) + ">\n";
    svg += "<title>" + escape_markup(title) + "</title>\n<style>\n" + std::string(asset("diagram.css")) +
           "</style>\n";
    svg += rectangle("paper", bounds, 0) + "\n";
    for (const Arrow& arrow : layout.arrows) svg += arrow_svg(arrow, layout) + "\n";
    for (const Node& node : series.states) svg += node_svg(node, layout.shape_of(node), blank) + "\n";
    if (!remark.empty()) svg += text("small remark", remark_box.corner() + downwards * grid, remark) + "\n";
    return svg + error_svg + "</svg>\n";
}

}  // namespace triglot::workbench::diagram
