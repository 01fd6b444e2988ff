#include "turtle/plotter/overlaps.hpp"

#include <array>
#include <cmath>
#include <span>

#include "turtle/plotter/stretches.hpp"

namespace triglot::turtle {
namespace {

// A stroke, with numbers that are nearly the same for all the strokes on its track. Each is in steps.
template <std::size_t Count>
struct Placed {
    std::array<double, Count> track;
    const Stroke* stroke;
};

using Track = std::vector<const Stroke*>;  // Earliest first.

// Sorts by one number, and then parts each group that agrees in it by the next. Rounding the numbers instead
// would part two strokes that fall just either side of a boundary.
template <std::size_t Count, class Action>
void for_each_track(std::span<Placed<Count>> all, double tolerance, const Action& action,
                    std::size_t number = 0) {
    if (number == Count || all.size() == 1) {
        Track track;
        for (const Placed<Count>& placed : all) track.push_back(placed.stroke);
        std::ranges::sort(track, {}, &Stroke::order);
        return action(track);
    }
    std::ranges::sort(all, {}, [&](const Placed<Count>& placed) { return placed.track[number]; });
    while (!all.empty()) {
        std::size_t size = 1;
        while (size < all.size() && all[size].track[number] - all[0].track[number] <= tolerance) ++size;
        for_each_track(all.first(size), tolerance, action, number + 1);
        all = all.subspan(size);
    }
}

Point direction_along(const Stroke& line) {
    return (line.to - line.from) * (1 / length(line.to - line.from));
}

// A line's slant, and how far it passes from `origin`.
std::array<double, 2> track_of_line(const Stroke& line, Point origin, double page_size) {
    // Opposite directions must count as one, so half of them are turned round. The halves meet at a slant
    // that no program is likely to use.
    constexpr Point forwards = {0.8171, 0.5765};
    Point direction = direction_along(line);
    if (dot(direction, forwards) < 0) direction = direction * -1;
    const double sine = cross(forwards, direction);
    // This grows with the angle, and needs no trigonometry, which differs between computers.
    const double slant = sine / (std::abs(sine) + dot(forwards, direction));
    return {slant * page_size, cross(direction, line.from - origin)};
}

// An ellipse's centre, half its width and height, and how much it leans.
std::array<double, 5> track_of_arc(const Arc& arc) {
    const Point across = {arc.start.x, arc.quarter.x};
    const Point up = {arc.start.y, arc.quarter.y};
    return {arc.centre.x, arc.centre.y, length(across), length(up),
            dot(across, up) / (length(across) + length(up))};
}

// Positions are measured in steps along the first line.
void keep_lines(const Track& track, double tolerance, std::vector<Stroke>& kept) {
    const Point origin = track[0]->from;
    const Point direction = direction_along(*track[0]);
    std::vector<Stretch> stretches;
    for (const Stroke* line : track) {
        const double from = dot(line->from - origin, direction);
        const double to = dot(line->to - origin, direction);
        stretches.push_back({std::min(from, to), std::max(from, to), line->pen, line->order});
        tolerance = std::min(tolerance, std::abs(to - from) / 2);
    }
    for (const Stretch& part : uppermost(std::move(stretches), tolerance))
        kept.push_back({origin + direction * part.low, origin + direction * part.high, part.pen, part.order});
}

// Positions are measured in degrees round the first arc's ellipse.
void keep_arcs(const Track& track, double tolerance, std::vector<Stroke>& kept) {
    const Arc& first = *track[0]->curve;
    const double turning = cross(first.start, first.quarter);
    tolerance /= std::max(length(first.start), length(first.quarter)) * radians_per_degree;
    std::vector<Stretch> stretches;
    for (const Stroke* stroke : track) {
        const Arc& arc = *stroke->curve;
        const double start =
            heading_of(Point{cross(first.start, arc.start), cross(arc.start, first.quarter)} * (1 / turning));
        const double sweep = (cross(arc.start, arc.quarter) < 0) == (turning < 0) ? arc.sweep : -arc.sweep;
        const double low = normal_heading(start + std::min(sweep, 0.0));
        const double high = low + std::abs(sweep);
        stretches.push_back({low, std::min(high, 360.0), stroke->pen, stroke->order});
        if (high > 360) stretches.push_back({0, high - 360, stroke->pen, stroke->order});
        tolerance = std::min(tolerance, std::abs(sweep) / 2);
    }
    for (const Stretch& part : uppermost(std::move(stretches), tolerance))
        kept.push_back(Stroke::along(first.part(part.low, part.high), part.pen, part.order));
}

}  // namespace

std::vector<Stroke> without_overlaps(const std::vector<Stroke>& strokes, double page_size) {
    std::vector<Placed<2>> dots;
    std::vector<Placed<2>> lines;
    std::vector<Placed<5>> arcs;
    const auto first_ink =
        std::ranges::find_if(strokes, [](const Stroke& s) { return s.pen != Stroke::eraser; });
    if (first_ink == strokes.end()) return {};
    for (const Stroke& stroke : strokes) {
        if (stroke.curve) {
            arcs.push_back({track_of_arc(*stroke.curve), &stroke});
        } else if (length(stroke.to - stroke.from) == 0) {
            dots.push_back({{stroke.from.x, stroke.from.y}, &stroke});
        } else {
            lines.push_back({track_of_line(stroke, first_ink->from, page_size), &stroke});
        }
    }

    const double tolerance = page_size * plotter_precision;
    std::vector<Stroke> kept;
    kept.reserve(strokes.size());
    const auto keep_last = [&](const Track& track) { kept.push_back(*track.back()); };
    for_each_track<2>(dots, tolerance, keep_last);
    for_each_track<2>(lines, tolerance, [&](const Track& track) {
        track.size() == 1 ? keep_last(track) : keep_lines(track, tolerance, kept);
    });
    for_each_track<5>(arcs, tolerance, [&](const Track& track) {
        track.size() == 1 ? keep_last(track) : keep_arcs(track, tolerance, kept);
    });
    std::erase_if(kept, [](const Stroke& stroke) { return stroke.pen == Stroke::eraser; });
    return kept;
}

}  // namespace triglot::turtle
