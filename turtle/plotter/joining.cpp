#include "turtle/plotter/joining.hpp"

#include <cmath>
#include <deque>
#include <numeric>
#include <optional>
#include <tuple>

namespace triglot::turtle {
namespace {

// The strokes that have not been taken yet, which can be found by either end.
class StrokePool {
public:
    StrokePool(std::span<const Stroke> strokes, double cell_size)
        : strokes_(strokes), cell_size_(cell_size), is_taken_(strokes.size()), untried_(2 * strokes.size()) {
        ends_.reserve(untried_.size());
        for (std::uint32_t i = 0; i < strokes.size(); ++i) {
            ends_.push_back({cell_of(strokes[i].from), 2 * i});
            ends_.push_back({cell_of(strokes[i].to), 2 * i + 1});
        }
        std::ranges::sort(ends_, {}, [](const End& end) { return std::tuple(end.cell, end.number); });
        std::iota(untried_.begin(), untried_.end(), 0);
    }

    std::optional<Stroke> take(std::size_t index) {
        if (is_taken_[index]) return std::nullopt;
        is_taken_[index] = true;
        return strokes_[index];
    }

    // The stroke is turned, if need be, so that it starts at the point.
    std::optional<Stroke> take_from(Point point) {
        const std::int64_t cell = cell_of(point);
        const auto first = std::ranges::lower_bound(ends_, cell, {}, &End::cell);
        if (first == ends_.end() || first->cell != cell) return std::nullopt;
        for (std::uint32_t& i = untried_[first - ends_.begin()]; i < ends_.size() && ends_[i].cell == cell;
             ++i) {
            if (const std::optional<Stroke> stroke = take(ends_[i].number / 2))
                return ends_[i].number % 2 == 0 ? *stroke : stroke->reversed();
        }
        return std::nullopt;
    }

private:
    struct End {
        std::int64_t cell;
        std::uint32_t number;  // Stroke n starts at end 2n, and finishes at end 2n + 1.
    };

    std::int64_t cell_of(Point point) const {
        constexpr std::int64_t cells_in_column = std::int64_t{1} << 32;
        const Point place = (point - strokes_[0].from) * (1 / cell_size_);
        return std::llround(place.x) * cells_in_column + std::llround(place.y);
    }

    std::span<const Stroke> strokes_;
    double cell_size_;
    std::vector<bool> is_taken_;
    std::vector<End> ends_;
    // For the first end in each cell, where to go on looking. A million rays may leave one point.
    std::vector<std::uint32_t> untried_;
};

}  // namespace

std::vector<Stroke> joined(std::span<const Stroke> strokes, double tolerance) {
    StrokePool pool(strokes, tolerance);
    std::vector<Stroke> route;
    route.reserve(strokes.size());
    std::deque<Stroke> path;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        const std::optional<Stroke> first = pool.take(i);
        if (!first) continue;
        path.assign(1, *first);
        while (const auto next = pool.take_from(path.back().to)) path.push_back(*next);
        while (const auto before = pool.take_from(path.front().from)) path.push_front(before->reversed());
        for (std::size_t j = 1; j < path.size(); ++j) path[j].from = path[j - 1].to;
        route.insert(route.end(), path.begin(), path.end());
    }
    return route;
}

}  // namespace triglot::turtle
