#include "turtle/plotter/dasher.hpp"

#include <cmath>
#include <numeric>

namespace triglot::turtle {
namespace {

constexpr double rounding_error = 1e-9;  // In steps.

}  // namespace

bool Dasher::is_solid(const Pen& pen) const {
    return pen.dashes[0] == 0 || std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0) < finest_pattern_;
}

void Dasher::cut(Point from, Point to, double distance, const Pen& pen, const Dash& dash) {
    if (pen != pen_ || length(from - place_) > rounding_error) {
        parts_done_ = 0;
        steps_into_part_ = 0;
    }
    pen_ = pen;
    place_ = to;
    const auto parts = static_cast<std::size_t>(std::ranges::find(pen.dashes, 0) - pen.dashes.begin());
    for (double done = 0; done < distance - rounding_error;) {
        const double part = pen.dashes[parts_done_ % parts];
        const double step = std::min(part - steps_into_part_, distance - done);
        if (parts_done_ % 2 == 0) dash(done / distance, (done + step) / distance);
        done += step;
        steps_into_part_ += step;
        if (steps_into_part_ < part - rounding_error) continue;
        ++parts_done_;
        steps_into_part_ = 0;
    }
}

void Dasher::line(Point from, Point to, const Pen& pen, std::size_t /*mark*/) {
    if (is_solid(pen)) return next_.line(from, to, pen);
    cut(from, to, length(to - from), pen, [&](double start, double end) {
        next_.line(from + (to - from) * start, from + (to - from) * end, pen);
    });
}

// The dashes of an ellipse take equal angles, so they are a little longer on its flatter sides.
void Dasher::arc(const Arc& arc, const Pen& pen, std::size_t /*mark*/) {
    if (is_solid(pen)) return next_.arc(arc, pen);
    const double radius = std::sqrt((dot(arc.start, arc.start) + dot(arc.quarter, arc.quarter)) / 2);
    cut(arc.at(0), arc.at(arc.sweep), radius * std::abs(arc.sweep) * radians_per_degree, pen,
        [&](double start, double end) { next_.arc(arc.part(arc.sweep * start, arc.sweep * end), pen); });
}

void Dasher::pixel(Point centre, const Pen& pen, std::size_t /*mark*/) {
    const Point half = {pen.width / 2, 0};
    next_.line(centre - half, centre + half, pen);
}

}  // namespace triglot::turtle
