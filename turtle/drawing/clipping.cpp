#include "turtle/drawing/clipping.hpp"

#include <array>
#include <cmath>

namespace triglot::turtle {
namespace {

struct Edge {
    Axis axis;
    double place;
    double sign;

    bool keeps(Point point) const { return (point.*axis - place) * sign <= 0; }

    Point crossing(Point from, Point to) const {
        Point point = from + (to - from) * ((place - from.*axis) / (to.*axis - from.*axis));
        point.*axis = place;  // Rounding would miss it by far, if the line is very long.
        return point;
    }
};

std::array<Edge, 4> edges_of(const Box& box) {
    return {{{&Point::x, box.low.x, -1},
             {&Point::x, box.high.x, 1},
             {&Point::y, box.low.y, -1},
             {&Point::y, box.high.y, 1}}};
}

// How many degrees along the arc it meets an edge, in order, with its two ends.
std::vector<double> cuts_in(const Arc& arc, const Box& box) {
    std::vector<double> cuts = {0, std::abs(arc.sweep)};
    for (const Edge& edge : edges_of(box)) {
        // Along one axis the arc is a wave: centre + reach * cos(t - peak).
        const Point wave = {arc.quarter.*edge.axis, arc.start.*edge.axis};
        const double reach = length(wave);
        const double gap = edge.place - arc.centre.*edge.axis;
        if (std::abs(gap) >= reach) continue;
        const double spread = std::acos(gap / reach) / radians_per_degree;
        for (const double angle : {heading_of(wave) - spread, heading_of(wave) + spread}) {
            const double along = normal_heading(arc.sweep < 0 ? -angle : angle);
            if (along < std::abs(arc.sweep)) cuts.push_back(along);
        }
    }
    std::ranges::sort(cuts);
    return cuts;
}

}  // namespace

Polygon flattened(const Ring& ring, double tolerance) {
    Polygon polygon;
    for (const Corner& corner : ring) {
        if (corner.curve) {
            const std::vector<Point> points = corner.curve->flattened(tolerance);
            polygon.insert(polygon.end(), points.begin(), points.end());
        }
        polygon.push_back(corner.point);
    }
    return polygon;
}

// This is the method of Sutherland and Hodgman: keep the corners on that side, and add one wherever a side
// crosses the edge.
Polygon clipped(const Polygon& polygon, Axis axis, double edge, double sign) {
    const Edge cut = {axis, edge, sign};
    Polygon part;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point from = polygon[index];
        const Point to = polygon[(index + 1) % polygon.size()];
        if (cut.keeps(from)) part.push_back(from);
        if (cut.keeps(from) != cut.keeps(to)) part.push_back(cut.crossing(from, to));
    }
    return part;
}

Polygon clipped(Polygon polygon, const Box& box) {
    for (const Edge& edge : edges_of(box)) polygon = clipped(polygon, edge.axis, edge.place, edge.sign);
    return polygon;
}

std::optional<std::pair<Point, Point>> clipped(Point from, Point to, const Box& box) {
    for (const Edge& edge : edges_of(box)) {
        if (!edge.keeps(from) && !edge.keeps(to)) return std::nullopt;
        if (!edge.keeps(from)) from = edge.crossing(to, from);
        if (!edge.keeps(to)) to = edge.crossing(from, to);
    }
    return std::pair(from, to);
}

std::vector<Arc> clipped(const Arc& arc, const Box& box) {
    if (box.contains(arc.bounds())) return {arc};
    const std::vector<double> cuts = cuts_in(arc, box);
    const double way = arc.sweep < 0 ? -1 : 1;
    std::vector<Arc> parts;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const Point middle = arc.at(way * (cuts[i - 1] + cuts[i]) / 2);
        if (cuts[i - 1] < cuts[i] && box.contains({middle, middle}))
            parts.push_back(arc.part(way * cuts[i - 1], way * cuts[i]));
    }
    return parts;
}

}  // namespace triglot::turtle
