#include "turtle/drawing/wrapping.hpp"

#include <cmath>
#include <string>

#include "common/source/error.hpp"
#include "turtle/drawing/clipping.hpp"

namespace triglot::turtle {
namespace {

constexpr int most_tiles_in_line = 64;
constexpr double chord_tolerance = 0.05;
constexpr double edge_slack = 1e-7;  // Rounding error must not make a sliver on the next tile.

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
    for (const Polygon& column : strips_of(flattened(ring, chord_tolerance), &Point::x, canvas.width())) {
        for (const Polygon& tile : strips_of(column, &Point::y, canvas.height())) {
            Ring& piece = pieces.emplace_back();
            piece.reserve(tile.size());
            for (const Point point : tile) piece.push_back({point});
        }
    }
    return pieces;
}

}  // namespace triglot::turtle
