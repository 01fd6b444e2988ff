// The turtle's colours, floods, labels and paper. The rest is in motion.cpp and shapes.cpp.
#include "turtle/turtle.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "turtle/drawing/checks.hpp"
#include "turtle/drawing/flood_fill.hpp"

namespace triglot::turtle {
namespace {

constexpr std::size_t bytes_per_map_entry = 64;

}  // namespace

Turtle::Turtle(Settings settings) : drawing_(settings.rgb_scale, settings.pixels_per_step, settings.page) {
    set_canvas(settings.canvas);
}

std::size_t Turtle::bytes_used() const {
    return drawing_.bytes_used() + trail_.bytes_used() +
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

void Turtle::fill() { flood(flood_paint(), std::nullopt); }

void Turtle::fill_to_own_colour() { flood(recorded_pen().paint, drawing_.shown(recorded_pen().paint)); }

void Turtle::flood(const Paint& paint, std::optional<Rgb> boundary) {
    drawing_.clear_if_due();
    const std::optional<Box> limits = canvas_.has_edge() ? std::optional(canvas_.box()) : drawing_.frame();
    if (!canvas_.has_edge() && limits && !limits->contains({state_.place, state_.place})) return;
    Area area = flooded_region(drawing_, state_.place, state_.direction, limits, boundary);
    if (area.rings.empty() && !area.unbounded) return;
    area.paint = paint;
    drawing_.add_area(std::move(area));
}

void Turtle::label(std::string text, double text_heading, Point shift) {
    require_finite(text_heading, "an angle");
    require_finite(shift.x + shift.y, "a distance");
    if (text.empty()) return;
    Point start = state_.place;
    if (shift != Point())
        start = start + direction_of(text_heading) * shift.x + direction_of(text_heading - 90) * shift.y;
    drawing_.add_label({std::move(text), start, normal_heading(text_heading),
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
    trail_.note_blank_paper();
}

void Turtle::clean_before_next_mark() {
    if (filling()) return clean();
    drawing_.clear_before_next_mark();
}

Rgb Turtle::colour_at(Point point) {
    drawing_.clear_if_due();
    return probe_.colour_at(drawing_, on_paper(point), canvas_.box());
}

void Turtle::clear_screen() {
    select_turtle(0);
    unselected_.clear();
    clean();
    state_.place = {};
    set_heading(0);
    trail_.restart(state_.place);
}

void Turtle::reset() {
    Turtle fresh({canvas_.size(), drawing_.rgb_scale()});
    fresh.drawing_ = std::move(drawing_);  // So that its revision keeps growing.
    fresh.command_listener_ = std::move(command_listener_);
    fresh.drawing_.set_frame(std::nullopt);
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

void Turtle::set_frame(const Box& frame) {
    Box box;
    box.include(on_paper(frame.low));
    box.include(on_paper(frame.high));
    drawing_.set_frame(box);
}

std::vector<int> Turtle::turtle_numbers() const {
    std::vector<int> numbers = {selected_};
    for (const auto& [number, state] : unselected_) numbers.push_back(number);
    std::ranges::sort(numbers);
    return numbers;
}

std::vector<Turtle::Pose> Turtle::other_poses() const {
    std::vector<Pose> poses;
    for (const auto& [number, state] : unselected_) poses.push_back(state.pose());
    return poses;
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
