// The turtle's colours, fills, labels and paper. Its moves are in motion.cpp.
#include "turtle/turtle.hpp"

#include <cmath>
#include <utility>

#include "turtle/drawing/checks.hpp"
#include "turtle/drawing/flood_fill.hpp"

namespace triglot::turtle {
namespace {

constexpr std::size_t bytes_per_map_entry = 64;

}  // namespace

Turtle::Turtle(Settings settings) : drawing_(settings.rgb_scale) { set_canvas(settings.canvas); }

std::size_t Turtle::bytes_used() const {
    return drawing_.bytes_used() + (shape_ ? shape_->ring.capacity() * sizeof(Corner) : 0) +
           unselected_.size() * (sizeof(State) + bytes_per_map_entry) + palette_.size() * bytes_per_map_entry;
}

Paint Turtle::paint_of(const Colour& colour) const { return palette_.paint(colour); }

Paint Turtle::flood_paint() { return flood_colour_ ? paint_of(*flood_colour_) : recorded_pen().paint; }

void Turtle::set_background(const Colour& colour) {
    background_ = colour;
    drawing_.set_background(paint_of(colour));
}

void Turtle::set_flood_colour(const Colour& colour) { flood_colour_ = colour; }

void Turtle::set_palette(double number, const Colour& colour) {
    palette_.set(number, colour);
    state_.pen.note_palette_change();
    drawing_.set_background(paint_of(background_));
}

void Turtle::fill() {
    const std::optional<Box> limits = canvas_.has_edge() ? std::optional(canvas_.box()) : std::nullopt;
    Area area = flooded_region(drawing_, state_.place, state_.direction, limits);
    if (area.rings.empty() && !area.unbounded) return;
    area.paint = flood_paint();
    drawing_.add_area(std::move(area));
}

void Turtle::begin_fill() { shape_ = Shape{{{state_.place}}, drawing_.size()}; }

void Turtle::end_fill() {
    std::optional<Shape> shape = std::exchange(shape_, std::nullopt);
    if (shape && shape->ring.size() > 1)
        drawing_.add_area({{std::move(shape->ring)}, flood_paint(), shape->layer});
}

void Turtle::end_filled(const Colour& colour) {
    const std::optional<Shape> shape = std::exchange(shape_, std::nullopt);
    if (!shape || shape->ring.size() < 2) return;
    const Ring& ring = shape->ring;
    drawing_.add_area({{ring}, paint_of(colour), drawing_.size()});

    const Pen pen = {state_.pen.ink(palette_), recorded_pen().width, false, recorded_pen().dashes};
    for (std::size_t i = 1; i <= ring.size(); ++i) {
        const Corner& corner = ring[i % ring.size()];
        // The way out to a whole circle around the turtle, and back, is no edge of the shape.
        const auto is_circle = [&](std::size_t index) {
            return index < ring.size() && ring[index].curve && std::abs(ring[index].curve->sweep) == 360;
        };
        const bool is_spoke = (is_circle(i + 1) && ring[i + 1].curve->centre == ring[i - 1].point) ||
                              (is_circle(i - 1) && ring[i - 1].curve->centre == corner.point);
        if (corner.curve) {
            drawing_.add_arc(*corner.curve, pen);
        } else if (!is_spoke && length(corner.point - ring[i - 1].point) > 1e-9) {
            drawing_.add_line(ring[i - 1].point, corner.point, pen);
        }
    }
}

void Turtle::label(std::string text, double text_heading) {
    require_finite(text_heading, "an angle");
    if (text.empty()) return;
    drawing_.add_label({std::move(text), state_.place, normal_heading(text_heading),
                        state_.label_height * std::abs(canvas_.scrunch().y), recorded_pen().paint});
}

void Turtle::set_label_height(double height) {
    require_size(height, "a label height");
    state_.label_height = height;
}

Size Turtle::label_size() const {
    return {
        state_.label_height * Label::character_width * std::abs(canvas_.scrunch().y / canvas_.scrunch().x),
        state_.label_height};
}

void Turtle::set_pixel(const Colour& colour) { drawing_.add_pixel(state_.place, {paint_of(colour)}); }

void Turtle::clean() {
    drawing_.clear();
    if (shape_) shape_->layer = 0;
}

void Turtle::clear_screen() {
    select_turtle(0);
    unselected_.clear();
    clean();
    state_.place = {};
    set_heading(0);
    if (shape_) begin_fill();
}

void Turtle::reset() {
    Turtle fresh({canvas_.size(), drawing_.rgb_scale()});
    fresh.drawing_ = std::move(drawing_);  // So that its revision keeps growing.
    fresh.set_background(fresh.background_);
    fresh.clean();
    *this = std::move(fresh);
}

void Turtle::set_edge_mode(EdgeMode mode) {
    canvas_.set_edge_mode(mode);
    come_onto_canvas();
}

void Turtle::set_canvas(Size size) {
    canvas_.set_size(size);
    come_onto_canvas();
}

void Turtle::select_turtle(double number) {
    const int wanted = require_whole(number, 0, "a turtle number");
    if (wanted == selected_) return;
    unselected_[selected_] = state_;
    selected_ = wanted;
    if (auto known = unselected_.extract(wanted)) {
        state_ = std::move(known.mapped());
        state_.pen.note_palette_change();  // It and the edge may have changed meanwhile.
        come_onto_canvas();
    } else {
        state_.place = {};
        set_heading(0);
    }
}

}  // namespace triglot::turtle
