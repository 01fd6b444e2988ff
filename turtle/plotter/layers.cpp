#include "turtle/plotter/layers.hpp"

#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "turtle/plotter/dasher.hpp"
#include "turtle/plotter/joining.hpp"
#include "turtle/plotter/overlaps.hpp"

namespace triglot::turtle {
namespace {

constexpr double most_patterns_across_page = 2000;  // On A4, each is then finer than any pen.

class StrokeGatherer final : public StrokeSink {
public:
    StrokeGatherer(const Drawing& drawing, double tolerance) : drawing_(drawing), tolerance_(tolerance) {}

    std::vector<Stroke> strokes;
    std::vector<Pen> pens = {Pen()};  // By number. The first stands for the eraser.

    void line(Point from, Point to, const Pen& pen) override {
        const std::uint32_t number = number_of(pen);
        // `forward 0` at the start or the end of a line is not a dot of its own.
        if (!strokes.empty() && strokes.back().pen == number && strokes.back().to == from) {
            if (from == to) return;
            if (!strokes.back().curve && strokes.back().from == from) strokes.pop_back();
        }
        strokes.push_back({from, to, number, next_order()});
    }

    void arc(const Arc& arc, const Pen& pen) override {
        const double radius = std::max(length(arc.start), length(arc.quarter));
        const bool is_flat = std::abs(cross(arc.start, arc.quarter)) <= radius * tolerance_;
        if (!is_flat) return strokes.push_back(Stroke::along(arc, number_of(pen), next_order()));
        const std::vector<Point> points = arc.flattened(tolerance_);
        for (std::size_t i = 1; i < points.size(); ++i) line(points[i - 1], points[i], pen);
    }

private:
    std::uint32_t next_order() const { return static_cast<std::uint32_t>(strokes.size()); }

    std::uint32_t number_of(const Pen& pen) {
        if (pen.paint.kind == Paint::Kind::Paper) return Stroke::eraser;
        const Rgb colour = drawing_.shown(pen.paint);
        const auto [entry, is_new] = numbers_.try_emplace({colour.red, colour.green, colour.blue, pen.width},
                                                          static_cast<std::uint32_t>(pens.size()));
        if (is_new) pens.push_back({Paint::exactly(colour), pen.width});
        return entry->second;
    }

    const Drawing& drawing_;
    double tolerance_;
    std::map<std::tuple<int, int, int, float>, std::uint32_t> numbers_;
};

}  // namespace

void Layer::replay(Painter& painter) const {
    for (const Stroke& stroke : strokes) {
        if (stroke.curve) {
            painter.arc(*stroke.curve, pen, stroke.order);
        } else {
            painter.line(stroke.from, stroke.to, pen, stroke.order);
        }
    }
}

std::vector<Layer> layers_of(const Drawing& drawing, const Replay& replay, double page_size) {
    const double tolerance = page_size * plotter_precision;
    StrokeGatherer gatherer(drawing, tolerance);
    Dasher dasher(gatherer, page_size / most_patterns_across_page);
    replay(dasher);

    std::vector<Stroke> strokes = without_overlaps(std::exchange(gatherer.strokes, {}), page_size);
    std::ranges::stable_sort(strokes, {},
                             [](const Stroke& stroke) { return std::pair(stroke.pen, stroke.order); });
    std::vector<Layer> layers;
    for (std::span<const Stroke> rest = strokes; !rest.empty();) {
        const std::uint32_t pen = rest[0].pen;
        const auto count =
            static_cast<std::size_t>(std::ranges::upper_bound(rest, pen, {}, &Stroke::pen) - rest.begin());
        layers.push_back({gatherer.pens[pen], joined(rest.first(count), tolerance)});
        rest = rest.subspan(count);
    }
    return layers;
}

}  // namespace triglot::turtle
