// Points, boxes and arcs on the paper. X runs right and Y runs up; headings are degrees clockwise from up.
#pragma once

#include <algorithm>
#include <limits>
#include <numbers>
#include <vector>

namespace triglot::turtle {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point operator*(double factor) const { return {x * factor, y * factor}; }
};

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
double length(Point vector);
Point nearest_on_segment(Point point, Point from, Point to);

double normal_heading(double degrees);  // From 0 up to, but not including, 360.
Point direction_of(double heading);     // One step long, and exact at right angles.
double heading_of(Point vector);

// A rectangle that starts empty and grows around what it is given.
struct Box {
    static constexpr double infinity = std::numeric_limits<double>::infinity();

    Point low = {infinity, infinity};
    Point high = {-infinity, -infinity};

    bool empty() const { return low.x > high.x; }
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    double longer_side() const { return std::max(width(), height()); }
    Point centre() const { return (low + high) * 0.5; }

    void include(Point point, double radius = 0) {
        low = {std::min(low.x, point.x - radius), std::min(low.y, point.y - radius)};
        high = {std::max(high.x, point.x + radius), std::max(high.y, point.y + radius)};
    }
    bool contains(const Box& other) const {
        return low.x <= other.low.x && low.y <= other.low.y && high.x >= other.high.x &&
               high.y >= other.high.y;
    }
};

using Polygon = std::vector<Point>;
using Axis = double Point::*;

// Part of an ellipse: the points centre + start * cos(t) + quarter * sin(t), for t from 0 to sweep degrees.
// Any stretch of an arc is another arc in this form, so scrunching needs no special case.
struct Arc {
    Point centre;
    Point start;
    Point quarter;
    double sweep = 0;  // From -360 to 360.

    bool operator==(const Arc&) const = default;
    Point at(double degrees) const;
    Arc part(double from, double to) const;  // Of its ellipse, between two values of t. It may run backwards.
    Box bounds() const;
    // Points along the arc, both ends included, whose chords stray from it by about `tolerance` at most.
    std::vector<Point> flattened(double tolerance) const;
};

}  // namespace triglot::turtle
