#include "workbench/views/layout/route_search.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr int step_cost = 10;
constexpr int merged_step_cost = 7;
constexpr int outside_cost = 3;
constexpr int corner_cost = 30;
constexpr int crossing_cost = 60;
constexpr int parting_cost = 200;  // Arrows that have merged should stay together.
constexpr int overlap_cost = 600;

constexpr int margin = 4 * grid;
constexpr int at_start = 4;
constexpr RouteSearch::Bundle several_bundles = UINT16_MAX;
constexpr std::uint64_t most_states = 1U << 31;

}  // namespace

Route corners_of(const std::vector<Point>& points) {
    Route corners;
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

RouteSearch::RouteSearch(const Rectangle& picture, const std::vector<Shape>& shapes)
    : picture_(picture),
      area_(picture.grown(margin)),
      columns_(area_.width / grid + 1),
      points_(static_cast<std::size_t>(index_of({area_.right(), area_.bottom()})) + 1),
      states_(points_.size() * 4),
      effort_(std::ssize(points_) / 16) {
    for (const Shape& shape : shapes) {
        for (int y = shape.box.y; y <= shape.box.bottom(); y += grid) {
            const int first = index_of({shape.box.x, y});
            for (int column = 0; column <= shape.box.width / grid; ++column)
                points_[first + column].is_solid = true;
        }
    }
}

void RouteSearch::add(const Route& route, Bundle bundle) {
    for (std::size_t corner = 1; corner < route.size(); ++corner) {
        const Point step = direction_from(route[corner - 1], route[corner]) * grid;
        const int direction = number_of(direction_from(route[corner - 1], route[corner]));
        for (Point point = route[corner - 1]; point != route[corner] + step; point = point + step) {
            GridPoint& here = points_[index_of(point)];
            Bundle& owner = here.bundles[direction % 2];
            owner = owner == 0 || owner == bundle ? bundle : several_bundles;
            here.directions |= 1 << direction;
        }
    }
}

void RouteSearch::remove_all_routes() {
    for (GridPoint& point : points_) point = {.is_solid = point.is_solid};
    effort_ += std::ssize(points_) / 16;
}

Route RouteSearch::find(const std::vector<Port>& exits, const std::vector<Port>& entries, Bundle bundle) {
    ++search_;
    bundle_ = bundle;
    entries_ = &entries;
    candidates_ = {};
    target_ = {entries.front().point.x, entries.front().point.y};
    for (const Port& entry : entries) target_ = target_.joined({entry.point.x, entry.point.y});
    for (const Port& exit : exits) {
        const int direction = number_of(exit.outwards);
        advance(exit.point, at_start, direction, exit.cost * step_cost + cost_of_step(exit.point, direction));
    }
    while (!candidates_.empty()) {
        const int state = static_cast<int>(candidates_.top() % most_states);
        candidates_.pop();
        const int cost = states_[state].cost;
        if (cost < 0) continue;
        states_[state].cost = -1;  // No later way to it is better.
        ++effort_;
        if (points_[state / 4].is_solid) return route_to(state);
        const Point point = point_of(state);
        for (const int turn : {0, 1, 3})
            advance(point, state % 4, (state + turn) % 4, cost + (turn == 0 ? 0 : corner_cost));
    }
    return {};
}

const Port* RouteSearch::entry_at(Point point, int direction) const {
    if (!target_.contains(point)) return nullptr;
    const Port* best = nullptr;
    for (const Port& entry : *entries_) {
        const bool is_here = entry.point == point && entry.outwards == directions[direction] * -1;
        if (is_here && (best == nullptr || entry.cost < best->cost)) best = &entry;
    }
    return best;
}

bool RouteSearch::merges(Point point, int direction) const {
    const GridPoint& here = points_[index_of(point)];
    return here.bundles[direction % 2] == bundle_ && (here.directions >> direction & 1) != 0;
}

int RouteSearch::cost_of_step(Point point, int direction) const {
    const GridPoint& here = points_[index_of(point)];
    const Bundle along = here.bundles[direction % 2];
    const Bundle across = here.bundles[1 - direction % 2];
    if (merges(point, direction)) return merged_step_cost;
    return step_cost + (picture_.contains(point) ? 0 : outside_cost) + (along != 0 ? overlap_cost : 0) +
           (across != 0 && across != bundle_ ? crossing_cost : 0);
}

void RouteSearch::advance(Point from, int came_by, int direction, int cost) {
    const Point point = from + directions[direction] * grid;
    if (!area_.contains(point)) return;
    const int index = index_of(point);
    if (points_[index].is_solid) {
        const Port* entry = entry_at(point, direction);
        if (entry == nullptr) return;
        cost += entry->cost * step_cost;
    }
    cost += cost_of_step(point, direction);
    if (came_by != at_start && merges(from, came_by) && !merges(point, direction)) cost += parting_cost;
    State& state = states_[index * 4 + direction];
    if (state.search == search_ && cost >= state.cost) return;
    state = {cost, search_, static_cast<std::uint8_t>(came_by)};

    const int steps = target_.distance_to(point) / grid;
    const bool is_in_line = direction % 2 == 0 ? point.y >= target_.y && point.y <= target_.bottom()
                                               : point.x >= target_.x && point.x <= target_.right();
    // Counting each step that is left a little high settles ties in favour of the route that is furthest on.
    const int estimate = cost + steps * (step_cost + 1) + (is_in_line ? 0 : corner_cost);
    candidates_.push(static_cast<std::uint64_t>(estimate) * most_states +
                     static_cast<std::uint64_t>(index * 4 + direction));
}

Route RouteSearch::route_to(int state) const {
    std::vector<Point> points = {point_of(state)};
    for (bool is_first = false; !is_first;) {
        points.push_back(points.back() + directions[state % 4] * -grid);
        is_first = states_[state].came_by == at_start;
        state = index_of(points.back()) * 4 + states_[state].came_by % 4;
    }
    std::ranges::reverse(points);
    return corners_of(points);
}

}  // namespace triglot::workbench::diagram
