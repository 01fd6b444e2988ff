#include "workbench/views/picture/routing.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <queue>

#include "common/limits/limits.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr int step_cost = 10;
constexpr int trunk_step_cost = 7;
constexpr int corner_cost = 30;
constexpr int crossing_cost = 40;
constexpr int overlap_cost = 150;
constexpr int box_cost = 1500;

constexpr int detour = 6 * grid;  // How far a route may stray outside its two ends.
// Grid points searched, for all arrows together. After that they take the plainest way.
constexpr std::int64_t search_budget = 12'000'000;

constexpr std::array<Point, 4> directions = {rightwards, downwards, leftwards, upwards};

int index_of(Point direction) {
    return static_cast<int>(std::find(directions.begin(), directions.end(), direction) - directions.begin());
}

// Drops the points that lie along a straight stretch.
std::vector<Point> corners_of(const std::vector<Point>& points) {
    std::vector<Point> corners;
    for (const Point point : points) {
        const std::size_t count = corners.size();
        if (count > 0 && corners.back() == point) continue;
        if (count > 1 &&
            direction_from(corners[count - 2], corners.back()) == direction_from(corners.back(), point)) {
            corners.pop_back();
        }
        corners.push_back(point);
    }
    return corners;
}

// The search for one arrow's route. A corner costs extra, so a state is a grid point together with the
// direction of arrival there, numbered as 4 * point + direction.
class RouteSearch {
public:
    explicit RouteSearch(const Rectangle& area)
        : area_(area),
          columns_(area.width / grid + 1),
          points_(size_of(area)),
          costs_(points_.size() * 4, INT_MAX),
          previous_(costs_.size(), -1) {}

    static std::size_t size_of(const Rectangle& area) {
        return static_cast<std::size_t>(area.width / grid + 1) *
               static_cast<std::size_t>(area.height / grid + 1);
    }

    void avoid(const Rectangle& solid) {
        for (int y = std::max(solid.y, area_.y); y <= std::min(solid.bottom(), area_.bottom()); y += grid) {
            for (int x = std::max(solid.x, area_.x); x <= std::min(solid.right(), area_.right()); x += grid) {
                points_[cell_of({x, y})].is_solid = true;
                ++marked_;
            }
        }
    }

    // Another arrow's route. If it may be shared, following it is cheap; otherwise meeting it is dear.
    void add_route(const std::vector<Point>& route, bool may_share) {
        for (std::size_t corner = 1; corner < route.size(); ++corner) {
            const Point direction = direction_from(route[corner - 1], route[corner]);
            ++marked_;
            // Only the stretch inside the area matters, and it may be a small part of a long one.
            const Point end = nearest_to_area(route[corner]);
            for (Point point = nearest_to_area(route[corner - 1]); point != end; ++marked_) {
                if (!may_share) note_other_arrow(point, direction);
                point = point + direction * grid;
                if (!may_share) note_other_arrow(point, direction);
                if (may_share && contains(point)) points_[cell_of(point)].trunks |= 1 << index_of(direction);
            }
        }
    }

    std::vector<Point> run(const std::vector<Port>& exits, const std::vector<Port>& entries) {
        target_ = {entries.front().point.x, entries.front().point.y, 0, 0};
        for (const Port& entry : entries) {
            target_ = target_.joined({entry.point.x, entry.point.y, 0, 0});
            points_[cell_of(entry.point)].entry = &entry;
        }
        for (const Port& exit : exits) {
            const int state = cell_of(exit.point) * 4 + index_of(exit.outwards);
            advance(state, index_of(exit.outwards), exit.cost * step_cost, true);
        }
        while (!queue_.empty()) {
            const auto [estimate, cost, state] = queue_.top();
            queue_.pop();
            if (cost > costs_[state]) continue;
            ++visited_;
            if (entry_at(state) != nullptr) return route_to(state);
            for (const int turn : {0, 1, 3})
                advance(state, (state + turn) % 4, cost + (turn == 0 ? 0 : corner_cost), false);
        }
        return {};
    }

    std::int64_t effort() const {
        return visited_ + (marked_ + static_cast<std::int64_t>(points_.size())) / 16;
    }

private:
    struct GridPoint {
        const Port* entry = nullptr;
        bool is_solid = false;
        std::uint8_t trunks = 0;      // A bit for each direction in which an arrow to the same box arrives.
        std::uint8_t other_axes = 0;  // A bit for each axis along which some other arrow runs.
    };
    struct Candidate {
        int estimate;
        int cost;
        int state;

        bool operator<(const Candidate& other) const {
            return estimate != other.estimate ? estimate > other.estimate
                   : cost != other.cost       ? cost < other.cost
                                              : state > other.state;
        }
    };

    bool contains(Point point) const {
        return point.x >= area_.x && point.x <= area_.right() && point.y >= area_.y &&
               point.y <= area_.bottom();
    }
    Point nearest_to_area(Point point) const {
        const Rectangle around = area_.grown(grid);
        return {std::clamp(point.x, around.x, around.right()),
                std::clamp(point.y, around.y, around.bottom())};
    }
    int cell_of(Point point) const {
        return (point.y - area_.y) / grid * columns_ + (point.x - area_.x) / grid;
    }
    Point point_of(int state) const {
        return area_.corner() + Point{state / 4 % columns_, state / 4 / columns_} * grid;
    }

    void note_other_arrow(Point point, Point direction) {
        if (contains(point)) points_[cell_of(point)].other_axes |= 1 << index_of(direction) % 2;
    }

    const Port* entry_at(int state) const {
        const Port* entry = points_[state / 4].entry;
        return entry != nullptr && entry->outwards == directions[state % 4] * -1 ? entry : nullptr;
    }

    void advance(int from, int direction, int cost, bool is_start) {
        const Point point = point_of(from) + directions[direction] * grid;
        if (!contains(point)) return;
        const int state = cell_of(point) * 4 + direction;
        const GridPoint& here = points_[state / 4];
        const int across = std::max({target_.x - point.x, point.x - target_.right(), 0}) / grid;
        const int down = std::max({target_.y - point.y, point.y - target_.bottom(), 0}) / grid;
        cost += (here.trunks >> direction & 1) != 0 ? trunk_step_cost : step_cost;
        // Going down near the target leaves the lanes nearer the source to the rows below.
        if (directions[direction] == downwards) cost += std::min(across, 9) / 2 + (across > 1 ? 1 : 0);
        if (here.other_axes != 0)
            cost += (here.other_axes >> direction % 2 & 1) != 0 ? overlap_cost : crossing_cost;
        if (const Port* entry = entry_at(state)) {
            cost += entry->cost * step_cost;
        } else if (here.is_solid) {
            cost += box_cost;
        }
        if (cost >= costs_[state]) return;
        costs_[state] = cost;
        previous_[state] = is_start ? -1 : from;
        queue_.push({cost + (across + down) * step_cost, cost, state});
    }

    std::vector<Point> route_to(int state) const {
        std::vector<Point> points = {point_of(state)};
        for (; previous_[state] >= 0; state = previous_[state]) points.push_back(point_of(previous_[state]));
        points.push_back(points.back() + directions[state % 4] * -grid);
        std::reverse(points.begin(), points.end());
        return corners_of(points);
    }

    Rectangle area_;
    Rectangle target_;
    int columns_;
    std::vector<GridPoint> points_;
    std::vector<int> costs_;
    std::vector<int> previous_;
    std::priority_queue<Candidate> queue_;
    std::int64_t marked_ = 0;  // With boxes and other arrows, before the search.
    std::int64_t visited_ = 0;
};

std::vector<Port> exits_of(const Arrow& arrow, const Shape& shape) {
    if (arrow.kind == Arrow::Kind::Value) return {shape.slot_exit(arrow.slot)};
    return arrow.kind == Arrow::Kind::Caller ? shape.caller_exits() : shape.parent_exits();
}

std::vector<Point> plain_route(const Port& exit, const std::vector<Port>& entries) {
    const auto distance = [&](const Port& port) {
        return std::abs(port.point.x - exit.point.x) + std::abs(port.point.y - exit.point.y);
    };
    const Port& entry = *std::min_element(
        entries.begin(), entries.end(),
        [&](const Port& left, const Port& right) { return distance(left) < distance(right); });
    const Point first = exit.point + exit.outwards * grid;
    const Point last = entry.point + entry.outwards * grid;
    return corners_of({exit.point, first, {first.x, last.y}, last, entry.point});
}

}  // namespace

void route_arrows(Layout& layout, const std::function<bool()>& must_hurry) {
    std::vector<Arrow*> order;
    for (Arrow& arrow : layout.arrows) order.push_back(&arrow);
    // The arrows within a structure have the first claim to a straight line.
    const auto rank = [&](const Arrow* arrow) {
        return std::pair(arrow->kind, layout.places[arrow->from].shape.kind == Node::Kind::Frame);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](const Arrow* left, const Arrow* right) { return rank(left) < rank(right); });

    std::int64_t budget = search_budget;
    for (auto next = order.begin(); next != order.end(); ++next) {
        poll_limits();
        if (must_hurry && must_hurry()) budget = 0;
        Arrow& arrow = **next;
        const Shape& from = layout.places[arrow.from].shape;
        const Shape& to = layout.places[arrow.to].shape;
        const std::vector<Port> exits = exits_of(arrow, from);
        const std::vector<Port> entries = to.entries();
        const Rectangle area = from.box.joined(to.box).grown(detour);
        if (budget > static_cast<std::int64_t>(RouteSearch::size_of(area)) * 8) {
            RouteSearch search(area);
            for (const PlacedBox& place : layout.places) {
                if (!place.shape.box.overlaps(area) || !place.shown_in.meets(arrow.shown_in)) continue;
                for (const Rectangle& solid : place.shape.solids()) search.avoid(solid);
            }
            // Arrows to one box may merge. But a reader should see at once that two names hold the same
            // procedure, so each of those keeps an arrow of its own.
            const bool may_merge = to.kind != Node::Kind::Procedure;
            for (auto earlier = order.begin(); earlier != next; ++earlier) {
                const Arrow& other = **earlier;
                if (other.shown_in.meets(arrow.shown_in))
                    search.add_route(other.route,
                                     may_merge && other.to == arrow.to && other.kind == arrow.kind);
            }
            arrow.route = search.run(exits, entries);
            budget -= search.effort() + (next - order.begin() + std::ssize(layout.places)) / 8;
        }
        if (arrow.route.empty()) arrow.route = plain_route(exits.front(), entries);
    }
}

}  // namespace triglot::workbench::diagram
