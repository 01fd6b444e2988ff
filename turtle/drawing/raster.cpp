#include "turtle/drawing/raster.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace triglot::turtle {
namespace {

constexpr double thinnest_radius = 0.51;   // In cells.
constexpr double raster_tolerance = 0.05;  // In cells.

int clamped(double value, int most) { return static_cast<int>(std::clamp(value, 0.0, 1.0 * most)); }

// Where an edge meets a row. Its upper end is left out, so that two edges which share a corner meet it once.
std::optional<double> crossing(Point from, Point to, double y) {
    if ((from.y <= y) == (to.y <= y)) return std::nullopt;
    return from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
}

Box box_around(Point from, Point to) {
    Box box;
    box.include(from);
    box.include(to);
    return box;
}

}  // namespace

Raster::Raster(const Drawing& drawing, Point corner, double scale, int columns, int rows, std::size_t marks)
    : corner_(corner),
      scale_(scale),
      columns_(columns),
      rows_(rows),
      top_patches_(static_cast<std::size_t>(columns) * rows),
      patches_(1) {
    drawing.replay(*this, marks);
}

GridCell Raster::cell_at(Point point) const {
    const Point place = (point - corner_) * scale_;
    return {clamped(place.x, columns_ - 1), clamped(place.y, rows_ - 1)};
}

bool Raster::in_view(const Box& box, double margin) const {
    const Point low = on_grid(box.low);
    const Point high = on_grid(box.high);
    margin = margin * scale_ + 1;
    return high.x >= -margin && high.y >= -margin && low.x <= columns_ + margin && low.y <= rows_ + margin;
}

int Raster::first_row_from(double y) const { return clamped(std::ceil(y), rows_); }

void Raster::cover(int row, double left, double right) {
    const int first = clamped(std::ceil(left), columns_);
    const int end = clamped(std::floor(right) + 1, columns_);
    if (first >= end) return;
    std::fill_n(&top_patches_[index_of({first, row})], end - first,
                static_cast<std::uint32_t>(patches_.size() - 1));
}

// A stroke is two discs and the two sides that join them. It is convex, so it meets each row in one run.
void Raster::line(Point from, Point to, const Pen& pen, std::size_t mark) {
    if (!in_view(box_around(from, to), pen.width / 2)) return;
    patches_.push_back({pen.paint, mark + 1, true, from, to, pen.width / 2});
    const Point a = on_grid(from);
    const Point b = on_grid(to);
    const double radius = std::max(pen.width / 2 * scale_, thinnest_radius);
    const double span = std::hypot(b.x - a.x, b.y - a.y);
    const Point side = span == 0 ? Point{} : Point{a.y - b.y, b.x - a.x} * (radius / span);
    for (int row = first_row_from(std::min(a.y, b.y) - radius);
         row < rows_ && row <= std::max(a.y, b.y) + radius; ++row) {
        Box run;
        for (const Point end : {a, b}) {
            const double squared = radius * radius - (row - end.y) * (row - end.y);
            if (squared >= 0) run.include(end, std::sqrt(squared));
        }
        for (const Point offset : {side, side * -1}) {
            if (const auto x = crossing(a + offset, b + offset, row)) run.include({*x, 0});
        }
        cover(row, run.low.x, run.high.x);
    }
}

void Raster::arc(const Arc& arc, const Pen& pen, std::size_t mark) {
    if (!in_view({arc.centre, arc.centre}, length(arc.start) + length(arc.quarter) + pen.width)) return;
    const std::vector<Point> points = arc.flattened(raster_tolerance / scale_);
    for (std::size_t i = 1; i < points.size(); ++i) line(points[i - 1], points[i], pen, mark);
}

void Raster::pixel(Point centre, const Pen& pen, std::size_t mark) {
    if (!in_view({centre, centre}, pen.width / 2)) return;
    patches_.push_back({pen.paint, mark + 1});
    const Point middle = on_grid(centre);
    const double half = std::max(pen.width / 2 * scale_, thinnest_radius);
    for (int row = first_row_from(middle.y - half); row < rows_ && row <= middle.y + half; ++row) {
        cover(row, middle.x - half, middle.x + half);
    }
}

void Raster::area(const Area& area, std::size_t /*mark*/) {
    if (!area.unbounded && !in_view(area.bounds(), 0)) return;
    patches_.push_back({area.paint, area.layer});

    std::vector<std::pair<int, double>> crossings;  // Each row's come in pairs: in, then out.
    for (int row = 0; area.unbounded && row < rows_; ++row) {
        crossings.emplace_back(row, -Box::infinity);
        crossings.emplace_back(row, Box::infinity);
    }
    for (const Ring& ring : area.rings) {
        Point from = on_grid(ring.back().point);
        const auto edge_to = [&](Point point) {
            const Point to = on_grid(point);
            for (int row = first_row_from(std::min(from.y, to.y)); row < rows_; ++row) {
                const std::optional<double> x = crossing(from, to, row);
                if (!x) break;
                crossings.emplace_back(row, *x);
            }
            from = to;
        };
        for (const Corner& corner : ring) {
            if (corner.curve)
                std::ranges::for_each(corner.curve->flattened(raster_tolerance / scale_), edge_to);
            edge_to(corner.point);
        }
    }
    std::ranges::sort(crossings);
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
        cover(crossings[i].first, crossings[i - 1].second, crossings[i].second);
    }
}

void Raster::label(const Label& label, std::size_t /*mark*/) { labels_.push_back(&label); }

}  // namespace triglot::turtle
