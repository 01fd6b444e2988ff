#include "turtle/state/canvas.hpp"

#include <algorithm>
#include <cmath>

#include "turtle/drawing/checks.hpp"

namespace triglot::turtle {
namespace {

// Rounding error must not carry a turtle that is on the edge over it.
constexpr double edge_slack = 1e-7;

bool within(double coordinate, double side) { return std::abs(coordinate) <= side / 2 + edge_slack; }

double wrapped(double coordinate, double side) {
    return within(coordinate, side) ? coordinate : std::remainder(coordinate, side);
}

// How much of `travel` fits before the edge, as a fraction.
double fraction_to_edge(double coordinate, double travel, double side) {
    if (within(coordinate + travel, side)) return Box::infinity;
    return std::max(0.0, (std::copysign(side / 2, travel) - coordinate) / travel);
}

}  // namespace

void Canvas::set_size(Size size) {
    require_size(size.width, "a canvas width");
    require_size(size.height, "a canvas height");
    size_ = size;
}

void Canvas::set_scrunch(double x, double y) {
    for (const double factor : {x, y}) {
        if (std::abs(factor) >= 1e-9 && std::abs(factor) <= 1e9) continue;
        throw refusal(number_text(factor), "a scrunch factor", "a number from 1e-9 to 1e9, or its negative");
    }
    scrunch_ = {x, y};
}

Box Canvas::box() const {
    const Point corner = {size_.width / 2, size_.height / 2};
    return {corner * -1, corner};
}

bool Canvas::holds(Point point) const {
    return within(point.x, size_.width) && within(point.y, size_.height);
}

Point Canvas::fractions_to_edge(Point from, Point travel) const {
    return {fraction_to_edge(from.x, travel.x, size_.width),
            fraction_to_edge(from.y, travel.y, size_.height)};
}

Point Canvas::wrapped_end(Point target) const {
    // On an edge, keep to the side that the line arrived at.
    const auto arrival = [](double aim, double side) {
        const double coordinate = wrapped(aim, side);
        return std::abs(coordinate) == side / 2 ? std::copysign(coordinate, aim) : coordinate;
    };
    return {arrival(target.x, size_.width), arrival(target.y, size_.height)};
}

Point Canvas::brought_on(Point point) const {
    if (!has_edge()) return point;
    if (edge_mode_ == EdgeMode::Wrap) point = {wrapped(point.x, size_.width), wrapped(point.y, size_.height)};
    const Box limits = box();
    return {std::clamp(point.x, limits.low.x, limits.high.x),
            std::clamp(point.y, limits.low.y, limits.high.y)};
}

}  // namespace triglot::turtle
