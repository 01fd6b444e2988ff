// Finds an arrow its way along the grid, round the boxes, by A* search.
//
// A route pays for its length, its corners and its crossings, and much more for running along an arrow
// that goes elsewhere. The arrows of one *bundle*, which go to the same box, may merge.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <queue>

#include "workbench/views/layout/shape.hpp"

namespace triglot::workbench::diagram {

using Route = std::vector<Point>;  // Its ends and its corners.

class RouteSearch {
public:
    using Bundle = std::uint16_t;  // From 1.

    // Routes stay within the picture if they can, and never go far outside it.
    RouteSearch(const Rectangle& picture, const std::vector<Shape>& shapes);

    void add(const Route& route, Bundle bundle);
    void remove_all_routes();

    // Empty if there is no way.
    Route find(const std::vector<Port>& exits, const std::vector<Port>& entries, Bundle bundle);
    std::int64_t effort() const { return effort_; }  // Roughly, in grid points looked at.

private:
    // A corner costs extra, so the search goes from state to state: a grid point together with the
    // direction of arrival there, numbered as 4 * point + direction.
    struct State {
        int cost = 0;
        std::uint16_t search = 0;  // The cost holds only during the search with this number.
        std::uint8_t came_by = 0;  // The direction of the state before, or 4 at the start.
    };
    struct GridPoint {
        std::array<Bundle, 2> bundles = {};  // That runs across it, and that runs up or down.
        std::uint8_t directions = 0;         // A bit for each in which they run.
        bool is_solid = false;
    };

    int index_of(Point point) const {
        return (point.y - area_.y) / grid * columns_ + (point.x - area_.x) / grid;
    }
    Point point_of(int state) const {
        return area_.corner() + Point{state / 4 % columns_, state / 4 / columns_} * grid;
    }
    const Port* entry_at(Point point, int direction) const;
    bool merges(Point point, int direction) const;
    int cost_of_step(Point point, int direction) const;
    void advance(Point from, int came_by, int direction, int cost);
    Route route_to(int state) const;

    Rectangle picture_;
    Rectangle area_;
    int columns_;
    std::vector<GridPoint> points_;
    std::vector<State> states_;
    std::int64_t effort_ = 0;

    // Of the search that is under way. A candidate is a state, below an estimate of the whole route's cost.
    std::uint16_t search_ = 0;
    Bundle bundle_ = 0;
    const std::vector<Port>* entries_ = nullptr;
    Rectangle target_;
    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> candidates_;
};

// Drops the points that lie along a straight stretch.
Route corners_of(const std::vector<Point>& points);

}  // namespace triglot::workbench::diagram
