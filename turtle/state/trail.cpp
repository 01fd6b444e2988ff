#include "turtle/state/trail.hpp"

namespace triglot::turtle {
namespace {

Corner shifted(Corner corner, Point shift) {
    corner.point = corner.point + shift;
    if (corner.curve) corner.curve->centre = corner.curve->centre + shift;
    return corner;
}

}  // namespace

void Trail::begin(std::size_t depth, Point place, const Drawing& drawing) {
    if (depth < starts_.size()) starts_.resize(depth);
    if (!is_open()) *this = {};
    if (steps_.empty() || place != place_) add_step({place}, true);
    starts_.push_back({steps_.size() - 1, shift_, drawing.size(), drawing.area_count()});
}

std::optional<Shape> Trail::end(std::size_t depth) {
    if (depth >= starts_.size()) return std::nullopt;
    const Start start = starts_[depth];
    Ring ring;
    std::vector<bool> lacks_line;
    ring.reserve(steps_.size() - start.step);
    for (std::size_t index = start.step; index < steps_.size(); ++index) {
        ring.push_back(shifted(steps_[index].corner, start.shift * -1));
        lacks_line.push_back(steps_[index].lacks_line || index < cleared_steps_);
        if (index != start.step) steps_[index].lacks_line = false;  // This shape's outline will draw it.
    }
    ring.front().curve.reset();
    lacks_line.front() = true;

    starts_.resize(depth);
    if (!is_open()) *this = {};
    if (ring.size() < 2) return std::nullopt;
    Shape shape{{.rings = {}, .paint = {}, .layer = start.marks, .areas_beneath = start.areas},
                std::move(lacks_line)};
    shape.area.rings.push_back(std::move(ring));
    return shape;
}

void Trail::add_step(Corner corner, bool lacks_line) {
    steps_.push_back({shifted(corner, shift_), lacks_line});
    place_ = corner.point;
}

void Trail::add_side(Point from, Corner to, bool lacks_line) {
    if (!is_open()) return;
    if (from != place_) add_step({from}, true);  // Another turtle has taken over, for one thing.
    add_step(to, lacks_line);
}

void Trail::note_wrap(Point place) {
    shift_ = shift_ + (place_ - place);
    place_ = place;
}

void Trail::note_blank_paper() {
    cleared_steps_ = steps_.size();
    for (Start& start : starts_) start.marks = start.areas = 0;
}

void Trail::restart(Point place) {
    if (!is_open()) return;
    steps_.assign(1, {{place}, true});
    std::ranges::fill(starts_, Start());
    cleared_steps_ = 0;
    place_ = place;
    shift_ = {};
}

}  // namespace triglot::turtle
