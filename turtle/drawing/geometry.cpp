#include "turtle/drawing/geometry.hpp"

#include <cmath>

namespace triglot::turtle {
namespace {

constexpr double most_chords = 4096;

}  // namespace

double length(Point vector) { return std::sqrt(dot(vector, vector)); }

Point nearest_on_segment(Point point, Point from, Point to) {
    const Point along = to - from;
    const double squared_length = dot(along, along);
    if (squared_length == 0) return from;
    return from + along * std::clamp(dot(point - from, along) / squared_length, 0.0, 1.0);
}

double normal_heading(double degrees) {
    if (degrees <= -360 || degrees >= 360) degrees = std::fmod(degrees, 360);
    if (degrees < 0) degrees += 360;
    return degrees == 360 || degrees == 0 ? 0 : degrees;  // Never minus zero.
}

Point direction_of(double heading) {
    // Work within one quadrant, so that opposite headings give exactly opposite steps.
    heading = normal_heading(heading);
    const int quadrant = static_cast<int>(heading / 90);
    const double angle = (heading - 90 * quadrant) * radians_per_degree;
    const Point step = angle == 0 ? Point{0, 1} : Point{std::sin(angle), std::cos(angle)};
    switch (quadrant) {
        case 1: return {step.y, -step.x};
        case 2: return {-step.x, -step.y};
        case 3: return {-step.y, step.x};
        default: return step;
    }
}

double heading_of(Point vector) {
    if (vector == Point{}) return 0;
    return normal_heading(std::atan2(vector.x, vector.y) / radians_per_degree);
}

Point Arc::at(double degrees) const {
    const Point phase = direction_of(degrees);
    return centre + start * phase.y + quarter * phase.x;
}

Arc Arc::part(double from, double to) const {
    const Point phase = direction_of(from);
    return {centre, start * phase.y + quarter * phase.x, quarter * phase.y - start * phase.x, to - from};
}

Box Arc::bounds() const {
    Box box;
    box.include(at(0));
    box.include(at(sweep));
    for (const double extreme : {heading_of({quarter.x, start.x}), heading_of({quarter.y, start.y})}) {
        for (const double angle : {extreme, extreme + 180}) {
            if (normal_heading(sweep < 0 ? -angle : angle) <= std::abs(sweep)) box.include(at(angle));
        }
    }
    return box;
}

std::vector<Point> Arc::flattened(double tolerance) const {
    // A chord across the angle a strays by about radius * a * a / 8.
    const double radius = std::max({length(start), length(quarter), tolerance});
    const double needed = std::abs(sweep) * radians_per_degree * std::sqrt(radius / (8 * tolerance));
    const int chords = static_cast<int>(std::clamp(std::ceil(needed), 2.0, most_chords));
    std::vector<Point> points;
    points.reserve(chords + 1);
    for (int i = 0; i < chords; ++i) points.push_back(at(sweep * i / chords));
    points.push_back(at(sweep));
    return points;
}

}  // namespace triglot::turtle
