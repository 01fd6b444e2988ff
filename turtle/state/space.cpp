#include "turtle/state/space.hpp"

#include <cmath>
#include <numbers>

#include "turtle/drawing/checks.hpp"

namespace triglot::turtle {
namespace {

// XLogo's camera, in steps from the origin and in degrees.
constexpr double camera_distance = 1500;
constexpr double screen_distance = 1000;
constexpr double camera_bearing = 45;
constexpr double camera_elevation = 30;

// Turns `from` towards `to`, and `to` away from it.
void rotate(Point3& from, Point3& to, double degrees) {
    require_finite(degrees, "an angle");
    const auto [sine, cosine] = direction_of(degrees);
    const Point3 before = from;
    from = from * cosine + to * sine;
    to = to * cosine - before * sine;
}

double angle_of(double sine, double cosine) {
    return normal_heading(std::round(std::atan2(sine, cosine) * 180 / std::numbers::pi * 1e9) / 1e9);
}

}  // namespace

Point SpaceTurtle::image_of(Point3 point) {
    const Point bearing = direction_of(camera_bearing);
    const Point elevation = direction_of(camera_elevation);
    const double across = point.y * bearing.y - point.x * bearing.x;
    const double nearer = point.x * bearing.y + point.y * bearing.x;
    const double depth = camera_distance - nearer * elevation.y - point.z * elevation.x;
    // What is behind the camera is thrown far off the screen.
    return Point{across, point.z * elevation.y - nearer * elevation.x} *
           (screen_distance / std::max(depth, 1.0));
}

void SpaceTurtle::turn_right(double degrees) { rotate(ahead_, right_, degrees); }
void SpaceTurtle::pitch_up(double degrees) { rotate(ahead_, over_, degrees); }
void SpaceTurtle::roll_right(double degrees) { rotate(over_, right_, degrees); }

Orientation SpaceTurtle::orientation() const {
    const double level = std::hypot(over_.x, over_.z);
    const double pitch = angle_of(-over_.y, level);
    // Pitched by a right angle, it rolls and turns about the same axis, so the turn alone can say it.
    if (level < 1e-9) return {0, pitch, angle_of(ahead_.x, right_.x)};
    return {angle_of(over_.x, over_.z), pitch, angle_of(-right_.y, ahead_.y)};
}

void SpaceTurtle::set_orientation(Orientation orientation) {
    SpaceTurtle turned;
    turned.place = place;
    turned.roll_right(orientation.roll);
    turned.pitch_up(orientation.pitch);
    turned.turn_right(orientation.heading);
    *this = turned;
}

Orientation SpaceTurtle::towards(Point3 target) const {
    const Point3 way = target - place;
    return {angle_of(-way.z, way.x), 0, angle_of(std::hypot(way.x, way.z), way.y)};
}

}  // namespace triglot::turtle
