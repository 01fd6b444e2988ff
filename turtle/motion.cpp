// How the turtle moves: straight, along curves, and across the edge of the canvas.
#include <cmath>
#include <utility>

#include "turtle/drawing/checks.hpp"
#include "turtle/turtle.hpp"

namespace triglot::turtle {
namespace {

// One move that wraps more often than this has already inked the canvas. The rest of it is not drawn.
constexpr int most_wraps = 10'000;
constexpr double chord_tolerance = 0.05;

double rounded(double number, double parts) {
    if (std::abs(number) * parts >= 1e15) return number;
    return std::round(number * parts) / parts + 0.0;  // The sum turns minus zero into zero.
}

// Ten turns of 0.7 make 7, but an angle that is no short decimal keeps all its digits.
double tidy_heading(double degrees) {
    const double short_decimal = rounded(degrees, 1e6);
    return normal_heading(std::abs(degrees - short_decimal) < 1e-10 ? short_decimal : degrees);
}

void require_point(Point point) {
    require_finite(point.x, "a coordinate");
    require_finite(point.y, "a coordinate");
}

void require_reachable(Point point) {
    if (std::abs(point.x) <= farthest && std::abs(point.y) <= farthest) return;
    throw Error(ErrorKind::OutOfRange, "the turtle cannot go that far: the paper ends " +
                                           number_text(farthest) + " steps from home");
}

void require_reachable(const Arc& curve) {
    for (const Point point : {curve.centre, curve.start, curve.quarter}) require_reachable(point);
}

// More than a full turn covers the same circle again.
double one_turn_at_most(double degrees) { return std::clamp(degrees, -360.0, 360.0); }

}  // namespace

void Turtle::forward(double distance) {
    require_finite(distance, "a distance");
    // With a wide pen, a move of nothing is the way to make a dot.
    if (distance == 0 && state_.pen.is_down() && state_.pen.width() > 1) {
        drawing_.add_line(state_.place, state_.place, recorded_pen());
    }
    move_to(state_.place + canvas_.scrunched(state_.direction * distance));
}

void Turtle::right(double degrees) {
    require_finite(degrees, "an angle");
    const double turn = std::abs(degrees) < 360 ? degrees : std::fmod(degrees, 360);
    set_heading(state_.heading + turn);
    state_.turned += turn;
}

void Turtle::set_heading(double degrees) {
    require_finite(degrees, "an angle");
    // Seven turns of 360/7 are a full turn, whatever floating point makes of their sum.
    const double whole = std::rint(degrees);
    state_.heading = normal_heading(std::abs(degrees - whole) < 1e-10 ? whole : degrees);
    state_.direction = direction_of(state_.heading);
}

Point Turtle::on_paper(Point point) const {
    require_point(point);
    require_reachable(canvas_.scrunched(point));
    return canvas_.scrunched(point);
}

void Turtle::set_position(Point target) { move_to(on_paper(target)); }

void Turtle::set_x(double x) { move_to({on_paper({x, 0}).x, state_.place.y}); }

void Turtle::set_y(double y) { move_to({state_.place.x, on_paper({0, y}).y}); }

void Turtle::home() {
    move_to({});
    set_heading(0);
}

Point Turtle::position() const {
    const Point exact = canvas_.unscrunched(state_.place);
    return {rounded(exact.x, 1e6), rounded(exact.y, 1e6)};
}

double Turtle::heading() const { return tidy_heading(state_.heading); }

double Turtle::towards(Point target) const {
    require_point(target);
    if (target == position()) return 0;
    return tidy_heading(heading_of(target - canvas_.unscrunched(state_.place)));
}

double Turtle::distance_to(Point target) const {
    require_point(target);
    require_reachable(target);
    const Point way = target - canvas_.unscrunched(state_.place);
    return rounded(std::hypot(way.x, way.y), 1e6);
}

void Turtle::move_to(Point target) {
    require_reachable(target);
    if (!canvas_.has_edge() || canvas_.holds(target)) {
        if (trail_.is_open() && target != state_.place)
            trail_.add_side(state_.place, {target}, !pen_paints());
        step_to(target);
    } else {
        move_past_edge(target);
    }
}

void Turtle::step_to(Point target) {
    if (target == state_.place) return;
    if (state_.pen.is_down()) drawing_.add_line(state_.place, target, recorded_pen());
    state_.place = target;
}

void Turtle::move_past_edge(Point target) {
    const Point start = state_.place;
    Point travel = target - start;
    // A level or upright line only goes over itself once it has been right round.
    const int wraps = travel.x == 0 || travel.y == 0 ? 2 : most_wraps;
    for (int i = 0; i < wraps; ++i) {
        const auto [across, up] = canvas_.fractions_to_edge(state_.place, travel);
        const double fraction = std::min({across, up, 1.0});
        step_to(state_.place + travel * fraction);
        if (canvas_.edge_mode() == EdgeMode::Fence) {
            trail_.add_side(start, {state_.place}, !pen_paints());
            throw Error(ErrorKind::OutOfRange, "turtle out of bounds")
                .with_note("the fence is around a canvas of " + number_text(canvas_.size().width) + " by " +
                           number_text(canvas_.size().height) + " steps; --canvas WxH changes it");
        }
        if (fraction == 1 || !state_.pen.is_down()) break;
        if (across == fraction) state_.place.x = -std::copysign(canvas_.size().width / 2, travel.x);
        if (up == fraction) state_.place.y = -std::copysign(canvas_.size().height / 2, travel.y);
        travel = travel * (1 - fraction);
    }
    state_.place = canvas_.wrapped_end(target);  // Summing the pieces would be less exact.
    trail_.add_side(start, {target}, !pen_paints());
    trail_.note_wrap(state_.place);
}

// The turtle is at the start of the curve. One that meets the edge is walked as chords, which know how.
void Turtle::walk_along(const Arc& curve) {
    if (!canvas_.has_edge() || canvas_.box().contains(curve.bounds())) {
        if (state_.pen.is_down()) drawing_.add_arc(curve, recorded_pen());
        const Point end = std::abs(curve.sweep) < 360 ? curve.at(curve.sweep) : state_.place;
        trail_.add_side(state_.place, {end, curve}, !pen_paints());
        state_.place = end;
        return;
    }
    // A vast curve gets few chords, because each may wrap thousands of times.
    const double radius = std::max(length(curve.start), length(curve.quarter));
    const bool vast = radius > 100 * std::min(canvas_.size().width, canvas_.size().height);
    const std::vector<Point> points = curve.flattened(vast ? radius / 50 : chord_tolerance);
    for (std::size_t i = 1; i < points.size(); ++i) move_to(state_.place + (points[i] - points[i - 1]));
}

void Turtle::walk_arc(double degrees, double radius) {
    require_finite(degrees, "an angle");
    require_finite(radius, "a radius");
    const Point to_centre = canvas_.scrunched(direction_of(state_.heading + 90) * radius);
    Arc curve = {state_.place + to_centre, to_centre * -1, canvas_.scrunched(state_.direction * radius), 0};
    require_reachable(curve);
    const double beyond_full_turns = std::abs(degrees) > 360 ? std::fmod(degrees, 360) : 0;
    for (const double sweep : {one_turn_at_most(degrees), beyond_full_turns}) {
        curve.sweep = sweep;
        if (sweep != 0 && radius != 0) walk_along(curve);
    }
    right(degrees);
}

void Turtle::walk_circle(double radius, double degrees) {
    require_finite(radius, "a radius");
    require_finite(degrees, "an angle");
    walk_arc(radius < 0 ? degrees : -degrees, -radius);
}

void Turtle::draw_around(double degrees, double radius_across, double radius_ahead) {
    require_finite(degrees, "an angle");
    require_finite(radius_across, "a radius");
    require_finite(radius_ahead, "a radius");
    const Arc curve = {state_.place, canvas_.scrunched(state_.direction * radius_ahead),
                       canvas_.scrunched(direction_of(state_.heading + 90) * radius_across),
                       one_turn_at_most(degrees)};
    require_reachable(curve);
    if (degrees == 0 || (radius_across == 0 && radius_ahead == 0)) return;

    // The pen visits the curve and comes back. For part of a curve, those two spokes are sides of a shape.
    const Point start = curve.at(0);
    if (trail_.is_open()) {
        const Point end = curve.at(curve.sweep);
        const bool has_spokes = std::abs(curve.sweep) != 360;
        trail_.add_side(curve.centre, {start}, has_spokes);
        trail_.add_side(start, {end, curve}, !pen_paints());
        trail_.add_side(end, {curve.centre}, has_spokes);
    }
    const Excursion excursion(*this);
    // The fence stops only the turtle, so it does not apply.
    if (canvas_.edge_mode() == EdgeMode::Fence) canvas_.set_edge_mode(EdgeMode::Window);
    state_.place = start;
    come_onto_canvas();
    walk_along(curve);
}

void Turtle::arc(double degrees, double radius) { draw_around(degrees, radius, radius); }
void Turtle::circle(double radius) { draw_around(360, radius, radius); }
void Turtle::ellipse(double radius_across, double radius_ahead) {
    draw_around(360, radius_across, radius_ahead);
}

void Turtle::draw_line(Point from, Point to) {
    drawing_.add_line(on_paper(from), on_paper(to), recorded_pen());
}

void Turtle::draw_polygon(std::span<const Point> corners, const Colour& colour) {
    Ring ring;
    ring.reserve(corners.size());
    for (const Point corner : corners) ring.push_back({on_paper(corner)});
    if (ring.size() > 2) drawing_.add_area({{std::move(ring)}, paint_of(colour), drawing_.size()});
}

// A small dot looks the same either way, and a square is cheaper.
void Turtle::draw_dot(Point centre, bool is_round) {
    const Point place = on_paper(centre);
    if (is_round && state_.pen.width() > 2) return drawing_.add_line(place, place, recorded_pen());
    drawing_.add_pixel(place, recorded_pen());
}

void Turtle::draw_pixel(Point centre, const Colour& colour, double size) {
    require_size(size, "a pixel size");
    drawing_.add_pixel(on_paper(centre), {paint_of(colour), static_cast<float>(size)});
}

}  // namespace triglot::turtle
