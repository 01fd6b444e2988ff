#include "turtle/drawing/flood_fill.hpp"

#include <cmath>
#include <tuple>
#include <utility>

#include "turtle/drawing/raster.hpp"

namespace triglot::turtle {
namespace {

// Most regions are small, so the search starts in a small window and widens it only when the flood gets out.
constexpr double first_window_cells = 96;
constexpr double window_growth = 3;
constexpr int windows_before_whole = 5;
constexpr double most_cells_across = 2048;

constexpr std::array<GridCell, 4> clockwise = {{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};  // From up.

// A point of the outline, and how far a simpler outline may pass from it.
struct Sample {
    Point point;
    double tolerance = 0;
    const Patch* centred_on = nullptr;  // The stroke whose centre line it has been moved onto, if any.
};

std::optional<Point> meeting_point(const Patch& a, const Patch& b) {
    const Point along_a = a.to - a.from;
    const Point along_b = b.to - b.from;
    const double slant = cross(along_a, along_b);
    if (slant == 0) return std::nullopt;
    const double part_of_a = cross(b.from - a.from, along_b) / slant;
    const double part_of_b = cross(b.from - a.from, along_a) / slant;
    if (std::max(std::abs(part_of_a - 0.5), std::abs(part_of_b - 0.5)) > 0.5 + 1e-6) return std::nullopt;
    return a.from + along_a * part_of_a;
}

// The Douglas-Peucker algorithm: join two samples by a straight line. If some sample between them is too
// far from it, keep the farthest as a corner, and do the same for each half.
Ring simplified(std::vector<Sample> samples) {
    // Start from a true corner. The slant stops a whole upright side from tying for leftmost.
    const auto leftmost = std::ranges::min_element(
        samples, {}, [](const Sample& sample) { return sample.point.x + 0.137 * sample.point.y; });
    std::rotate(samples.begin(), leftmost, samples.end());
    samples.push_back(samples.front());

    Ring ring;
    std::size_t first = 0;
    std::vector<std::size_t> ends = {samples.size() - 1};
    while (!ends.empty()) {
        std::size_t worst = first;
        double worst_excess = 0;
        for (std::size_t i = first + 1; i < ends.back(); ++i) {
            const Point point = samples[i].point;
            const Point nearest = nearest_on_segment(point, samples[first].point, samples[ends.back()].point);
            const double excess = length(point - nearest) - samples[i].tolerance;
            if (excess > worst_excess) std::tie(worst, worst_excess) = std::pair(i, excess);
        }
        if (worst != first) {
            ends.push_back(worst);
            continue;
        }
        first = ends.back();
        ends.pop_back();
        // A chord parallel to a side finds all its samples equally far, and may keep one that is no corner.
        const Point point = samples[first].point;
        if (ring.size() > 1) {
            const Point last = ring.back().point;
            const Point nearest = nearest_on_segment(last, ring[ring.size() - 2].point, point);
            if (length(last - nearest) < samples[first].tolerance * 1e-3) ring.pop_back();
        }
        ring.push_back({point});
    }
    ring.shrink_to_fit();
    return ring;
}

// One attempt at a fill, within one window.
class Flood {
public:
    Flood(const Drawing& drawing, const Box& window, double scale)
        : drawing_(drawing),
          raster_(drawing, window.low, scale, cells_in(window.width() * scale),
                  cells_in(window.height() * scale)),
          states_(static_cast<std::size_t>(raster_.columns()) * raster_.rows(), State::Unreached) {}

    // Returns false if the flood reached the edge of the window and was not allowed to.
    bool spread(Point seed, Point ahead, std::optional<Rgb> boundary, bool may_reach_edge) {
        const GridCell start = starting_cell(seed, ahead);
        const std::vector<char> floodable =
            boundary ? patches_unlike(*boundary) : patches_like(raster_.patch_at(start));
        if (floodable[raster_.top_patch(start)] == 0) return true;
        std::vector<GridCell> frontier = {start};
        states_[raster_.index_of(start)] = State::Flooded;
        std::vector<GridCell> next_frontier;
        for (; !frontier.empty(); frontier.swap(next_frontier), next_frontier.clear()) {
            for (const GridCell cell : frontier) {
                layer_ = std::max(layer_, raster_.patch_at(cell).layer);
                for (const GridCell step : clockwise) {
                    const GridCell next = cell + step;
                    if (!raster_.holds(next)) {
                        if (!may_reach_edge) return false;
                    } else if (!is_flooded(next) && floodable[raster_.top_patch(next)] != 0) {
                        states_[raster_.index_of(next)] = State::Flooded;
                        next_frontier.push_back(next);
                    }
                }
            }
        }
        return true;
    }

    // With `open_edge`, the window holds all the ink with room to spare, so its edge stands for infinity.
    Area outline(bool open_edge) {
        Area area;
        area.layer = layer_;
        area.unbounded = open_edge && is_flooded({0, 0});
        for (int row = 0; row < raster_.rows(); ++row) {
            for (int column = 0; column < raster_.columns(); ++column) {
                const GridCell cell = {column, row};
                if (states_[raster_.index_of(cell)] != State::Flooded || is_flooded(cell + clockwise[0]))
                    continue;
                std::vector<Sample> samples = trace_from(cell);
                if (area.unbounded && row == raster_.rows() - 1) continue;
                Ring ring = simplified(std::move(samples));
                if (ring.size() > 2) area.rings.push_back(std::move(ring));
            }
        }
        return area;
    }

private:
    // Outlined is flooded, and with its top side in a ring already.
    enum class State : std::uint8_t { Unreached, Flooded, Outlined };

    static int cells_in(double span) { return std::max(1, static_cast<int>(std::ceil(span))); }
    bool is_flooded(GridCell cell) const {
        return raster_.holds(cell) && states_[raster_.index_of(cell)] != State::Unreached;
    }

    // A turtle that has just drawn stands on the end of its own line, and means the region ahead of it.
    GridCell starting_cell(Point seed, Point ahead) const {
        const GridCell cell = raster_.cell_at(seed);
        const Patch& under = raster_.patch_at(cell);
        if (!under.is_stroke || under.paint.kind == Paint::Kind::Paper) return cell;
        const GridCell beyond = raster_.cell_at(seed + ahead * (under.radius + 1.5 / raster_.scale()));
        return raster_.patch_at(beyond).is_stroke ? cell : beyond;
    }

    // Ink is a boundary even where it matches the paper, because the paper may yet change.
    std::vector<char> patches_like(const Patch& model) const {
        const auto is_paper = [](const Patch& patch) { return patch.paint.kind == Paint::Kind::Paper; };
        const Rgb colour = drawing_.shown(model.paint);
        std::vector<char> alike;
        for (const Patch& patch : raster_.patches()) {
            alike.push_back(static_cast<char>(is_paper(patch) == is_paper(model) &&
                                              drawing_.shown(patch.paint) == colour));
        }
        return alike;
    }

    std::vector<char> patches_unlike(Rgb colour) const {
        std::vector<char> unlike;
        for (const Patch& patch : raster_.patches())
            unlike.push_back(static_cast<char>(drawing_.shown(patch.paint) != colour));
        return unlike;
    }

    // Walks clockwise round the region, along the outer sides of its cells, until it is back.
    std::vector<Sample> trace_from(GridCell start) {
        std::vector<Sample> samples;
        const auto add = [&](const Sample& sample) {
            const Patch* before = samples.empty() ? nullptr : samples.back().centred_on;
            if (before != nullptr && sample.centred_on != nullptr && before != sample.centred_on) {
                if (const auto corner = meeting_point(*before, *sample.centred_on)) {
                    samples.push_back({*corner, sample.tolerance});
                }
            }
            samples.push_back(sample);
        };
        GridCell cell = start;
        int side = 0;
        do {
            if (side == 0) states_[raster_.index_of(cell)] = State::Outlined;
            add(sample_between(cell, cell + clockwise[side]));
            const GridCell onward = cell + clockwise[(side + 1) % 4];
            if (!is_flooded(onward)) {
                side = (side + 1) % 4;
            } else if (!is_flooded(onward + clockwise[side])) {
                cell = onward;
            } else {
                cell = onward + clockwise[side];
                side = (side + 3) % 4;
            }
        } while (cell != start || side != 0);
        add(Sample(samples.front()));
        return samples;
    }

    // The point of the outline for the side that two cells share.
    Sample sample_between(GridCell inside, GridCell outside) const {
        const double cell_size = 1 / raster_.scale();
        const Point point = (raster_.centre_of(inside) + raster_.centre_of(outside)) * 0.5;
        if (!raster_.holds(outside)) return {point, cell_size / 10};

        const Patch& border = raster_.patch_at(outside);
        if (border.is_stroke && border.layer > layer_) {
            return {nearest_on_segment(point, border.from, border.to),
                    std::max(border.radius, cell_size / 2) / 5, &border};
        }
        // The area will lie over this ink, so it must stop at the ink's edge.
        for (const Patch* patch : {&border, &raster_.patch_at(inside)}) {
            const Point centre = nearest_on_segment(point, patch->from, patch->to);
            const double distance = length(point - centre);
            if (patch->is_stroke && distance > 0 && std::abs(distance - patch->radius) < cell_size * 0.6) {
                return {centre + (point - centre) * (patch->radius / distance), cell_size / 10};
            }
        }
        return {point, cell_size * 0.75};
    }

    const Drawing& drawing_;
    Raster raster_;
    std::vector<State> states_;
    std::size_t layer_ = 0;
};

Box whole_window(const Drawing& drawing, Point seed) {
    Box box = drawing.bounds();
    box.include(seed);
    // Far from home, a margin must also be large enough to survive rounding.
    const double margin = std::max({box.longer_side() / 50, length(seed) * 1e-9, 1e-6});
    box.include(box.low, margin);
    box.include(box.high, margin);
    return box;
}

}  // namespace

Area flooded_region(const Drawing& drawing, Point seed, Point ahead, const std::optional<Box>& limits,
                    std::optional<Rgb> boundary) {
    const Box whole = limits ? *limits : whole_window(drawing, seed);
    const double finest_scale = std::min(std::max(3.0, 600 / whole.longer_side()), 1e12 / (1 + length(seed)));
    double reach = first_window_cells / finest_scale / 2;
    for (int attempt = 0;; ++attempt, reach *= window_growth) {
        const bool is_last = attempt == windows_before_whole || reach * 3 > whole.longer_side();
        Box window = whole;
        if (!is_last) {
            window.low = {std::max(whole.low.x, seed.x - reach), std::max(whole.low.y, seed.y - reach)};
            window.high = {std::min(whole.high.x, seed.x + reach), std::min(whole.high.y, seed.y + reach)};
        }
        Flood flood(drawing, window, std::min(finest_scale, most_cells_across / window.longer_side()));
        if (flood.spread(seed, ahead, boundary, is_last)) return flood.outline(is_last && !limits);
    }
}

}  // namespace triglot::turtle
