#include "turtle/drawing/wrapping.hpp"

#include <cmath>
#include <string>

#include "common/source/error.hpp"

namespace triglot::turtle {
namespace {

using Polygon = std::vector<Point>;
using Axis = double Point::*;

constexpr int most_tiles_in_line = 64;
constexpr double chord_tolerance = 0.05;
constexpr double edge_slack = 1e-7;  // Rounding error must not make a sliver on the next tile.

Polygon flattened(const Ring& ring) {
    Polygon polygon;
    for (const Corner& corner : ring) {
        if (corner.curve) {
            const std::vector<Point> points = corner.curve->flattened(chord_tolerance);
            polygon.insert(polygon.end(), points.begin(), points.end());
        }
        polygon.push_back(corner.point);
    }
    return polygon;
}

// The part on one side of an edge: below it if `sign` is 1, and above it if -1. This is the method of
// Sutherland and Hodgman: keep the corners on that side, and add one wherever a side crosses the edge.
Polygon clipped(const Polygon& polygon, Axis axis, double edge, double sign) {
    const auto is_kept = [&](Point point) { return (point.*axis - edge) * sign <= 0; };
    Polygon part;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point from = polygon[index];
        const Point to = polygon[(index + 1) % polygon.size()];
        if (is_kept(from)) part.push_back(from);
        if (is_kept(from) != is_kept(to))
            part.push_back(from + (to - from) * ((edge - from.*axis) / (to.*axis - from.*axis)));
    }
    return part;
}

// Cuts the polygon into strips as wide as `side`, and moves each to lie around 0.
std::vector<Polygon> strips_of(const Polygon& polygon, Axis axis, double side) {
    Box box;
    for (const Point point : polygon) box.include(point);
    const double first = std::round((box.low.*axis + edge_slack) / side);
    const double count = std::round((box.high.*axis - edge_slack) / side) - first + 1;
    if (count > most_tiles_in_line) {
        throw Error(ErrorKind::OutOfRange, "a filled shape cannot wrap around the canvas more than " +
                                               std::to_string(most_tiles_in_line) + " times");
    }
    std::vector<Polygon> strips;
    for (int index = 0; index < count; ++index) {
        const double centre = (first + index) * side;
        Polygon strip = clipped(clipped(polygon, axis, centre + side / 2, 1), axis, centre - side / 2, -1);
        for (Point& point : strip) point.*axis -= centre;
        if (strip.size() > 2) strips.push_back(std::move(strip));
    }
    return strips;
}

}  // namespace

std::vector<Ring> wrapped_pieces(const Ring& ring, const Box& canvas) {
    std::vector<Ring> pieces;
    for (const Polygon& column : strips_of(flattened(ring), &Point::x, canvas.width())) {
        for (const Polygon& tile : strips_of(column, &Point::y, canvas.height())) {
            Ring& piece = pieces.emplace_back();
            piece.reserve(tile.size());
            for (const Point point : tile) piece.push_back({point});
        }
    }
    return pieces;
}

}  // namespace triglot::turtle
