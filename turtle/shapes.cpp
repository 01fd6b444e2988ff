// How the turtle fills a shape that it has walked.
#include <utility>

#include "turtle/drawing/wrapping.hpp"
#include "turtle/turtle.hpp"

namespace triglot::turtle {
namespace {

bool crosses_edge(const Canvas& canvas, const Shape& shape) {
    const Box bounds = shape.area.bounds();
    return canvas.edge_mode() == EdgeMode::Wrap && !(canvas.holds(bounds.low) && canvas.holds(bounds.high));
}

}  // namespace

void Turtle::begin_fill(std::size_t depth) {
    drawing_.clear_if_due();
    trail_.begin(depth, state_.place, drawing_);
}

void Turtle::end_fill() {
    if (const std::optional<Shape> shape = trail_.end(0)) fill_shape(*shape, flood_paint());
}

void Turtle::end_filled(const Colour& colour, std::size_t depth) {
    const std::optional<Shape> shape = trail_.end(depth);
    if (!shape) return;
    fill_shape(*shape, paint_of(colour));
    finish_outline(*shape);
}

void Turtle::fill_shape(const Shape& shape, const Paint& paint) {
    const Area& whole = shape.area;
    std::vector<Ring> pieces =
        crosses_edge(canvas_, shape) ? wrapped_pieces(whole.rings[0], canvas_.box()) : whole.rings;
    // Pieces may land on each other, and the rings of one area would then cancel out.
    for (Ring& piece : pieces) {
        Area area{.rings = {}, .paint = paint, .layer = whole.layer, .areas_beneath = whole.areas_beneath};
        area.rings.push_back(std::move(piece));
        drawing_.add_area(std::move(area));
    }
}

// The pen goes down, and walks the sides that have no line yet.
void Turtle::finish_outline(const Shape& shape) {
    const Excursion excursion(*this);
    state_.pen.set_down(true);
    state_.pen.set_mode(PenMode::Paint);
    const bool wraps = crosses_edge(canvas_, shape);
    if (!wraps) canvas_.set_edge_mode(EdgeMode::Window);

    const Ring& ring = shape.area.rings[0];
    for (std::size_t index = 1; index <= ring.size(); ++index) {
        if (!shape.lacks_line[index % ring.size()]) continue;
        const Point from = ring[index - 1].point;
        const Corner& to = ring[index % ring.size()];
        state_.place = canvas_.brought_on(from);
        const Point shift = state_.place - from;
        if (to.curve) {
            walk_along({to.curve->centre + shift, to.curve->start, to.curve->quarter, to.curve->sweep});
        } else if (length(to.point - from) > 1e-9) {
            move_to(to.point + shift);
        }
    }
}

}  // namespace triglot::turtle
