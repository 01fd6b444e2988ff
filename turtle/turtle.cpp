// The turtle's pen, colours, fills and paper. Its moves are in motion.cpp.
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
           resting_.size() * (sizeof(State) + bytes_per_map_entry) + palette_.size() * bytes_per_map_entry;
}

Paint Turtle::paint_of(const Colour& colour) const { return palette_.paint(colour); }

Paint Turtle::pen_paint() const { return state_.pen_colour ? paint_of(*state_.pen_colour) : Paint(); }

Paint Turtle::flood_paint() const { return flood_colour_ ? paint_of(*flood_colour_) : state_.pen.paint; }

void Turtle::refresh_pen() {
    state_.pen.paint = state_.pen_mode == PenMode::Erase ? Paint{Paint::Kind::Paper} : pen_paint();
    state_.pen.width = static_cast<float>(state_.pen_width);
    state_.pen.reverses = state_.pen_mode == PenMode::Reverse;
}

void Turtle::set_pen_mode(PenMode mode) {
    state_.pen_mode = mode;
    refresh_pen();
}

void Turtle::set_pen_colour(const Colour& colour) {
    state_.pen_colour = colour;
    refresh_pen();
}

void Turtle::set_pen_width(double width) {
    // A width that shrinks with each level of a recursion may reach zero, which draws the finest line.
    if (!(width >= 0 && width <= 1)) require_size(width, "a pen width");
    state_.pen_width = width;
    refresh_pen();
}

void Turtle::set_pen_pattern(std::span<const double> dashes) {
    decltype(Pen::dashes) pattern = {};
    if (dashes.size() > pattern.size()) {
        throw refusal("a list of " + std::to_string(dashes.size()), "a pen pattern", "up to 8 lengths");
    }
    for (std::size_t i = 0; i < dashes.size(); ++i) {
        if (!(dashes[i] >= 1 && dashes[i] <= 255)) {
            throw refusal(number_text(dashes[i]), "the length of a dash", "a number from 1 to 255");
        }
        pattern[i] = static_cast<std::uint8_t>(std::lround(dashes[i]));
    }
    state_.pen.dashes = pattern;
}

std::vector<double> Turtle::pen_pattern() const {
    return {state_.pen.dashes.begin(), std::ranges::find(state_.pen.dashes, 0)};
}

void Turtle::set_background(const Colour& colour) {
    background_ = colour;
    drawing_.set_background(paint_of(colour));
}

void Turtle::set_flood_colour(const Colour& colour) { flood_colour_ = colour; }

void Turtle::set_palette(double number, const Colour& colour) {
    palette_.set(number, colour);
    refresh_pen();
    drawing_.set_background(paint_of(background_));
}

void Turtle::fill() {
    const std::optional<Box> walls =
        edge_mode_ == EdgeMode::Window ? std::nullopt : std::optional(canvas_box());
    Area area = flooded_region(drawing_, state_.place, state_.direction, walls);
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

    const Pen pen = {pen_paint(), state_.pen.width, false, state_.pen.dashes};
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
                        state_.label_height * std::abs(scrunch_.y), state_.pen.paint});
}

void Turtle::set_label_height(double height) {
    require_size(height, "a label height");
    state_.label_height = height;
}

Size Turtle::label_size() const {
    return {state_.label_height * Label::character_width * std::abs(scrunch_.y / scrunch_.x),
            state_.label_height};
}

void Turtle::set_pixel(const Colour& colour) { drawing_.add_pixel(state_.place, {paint_of(colour)}); }

void Turtle::clean() {
    drawing_.clear();
    if (shape_) shape_->layer = 0;
}

void Turtle::clear_screen() {
    select_turtle(0);
    resting_.clear();
    clean();
    state_.place = {};
    set_heading(0);
    if (shape_) begin_fill();
}

void Turtle::reset() {
    Turtle fresh({canvas_, drawing_.rgb_scale()});
    fresh.drawing_ = std::move(drawing_);  // So that its revision keeps growing.
    fresh.set_background(fresh.background_);
    fresh.clean();
    *this = std::move(fresh);
}

void Turtle::set_edge_mode(EdgeMode mode) {
    edge_mode_ = mode;
    come_onto_canvas();
}

void Turtle::set_scrunch(double x, double y) {
    for (const double factor : {x, y}) {
        if (std::abs(factor) >= 1e-9 && std::abs(factor) <= 1e9) continue;
        throw refusal(number_text(factor), "a scrunch factor", "a number from 1e-9 to 1e9, or its negative");
    }
    scrunch_ = {x, y};
}

void Turtle::set_canvas(Size size) {
    require_size(size.width, "a canvas width");
    require_size(size.height, "a canvas height");
    canvas_ = size;
    come_onto_canvas();
}

Box Turtle::canvas_box() const {
    const Point corner = {canvas_.width / 2, canvas_.height / 2};
    return {corner * -1, corner};
}

void Turtle::select_turtle(double number) {
    const int wanted = require_whole(number, 0, "a turtle number");
    if (wanted == selected_) return;
    resting_[selected_] = state_;
    selected_ = wanted;
    if (auto known = resting_.extract(wanted)) {
        state_ = std::move(known.mapped());
        refresh_pen();  // The palette and the edge may have changed while it rested.
        come_onto_canvas();
    } else {
        state_.place = {};
        set_heading(0);
    }
}

}  // namespace triglot::turtle
