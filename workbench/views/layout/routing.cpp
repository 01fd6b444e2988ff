#include "workbench/views/layout/routing.hpp"

#include <map>
#include <numeric>

#include "common/limits/limits.hpp"

namespace triglot::workbench::diagram {
namespace {

using Bundle = RouteSearch::Bundle;

// A reader should see at once that two names hold one procedure, so each would rather have its own arrowhead.
constexpr int cost_of_used_entry = 8;

class Router {
public:
    Router(const Figure& figure, Layout& layout)
        : figure_(figure),
          layout_(layout),
          search_(layout.bounds, layout.shapes),
          order_(figure.arrows.size()) {
        std::map<std::pair<BoxIndex, Arrow::Kind>, Bundle> numbers;
        std::vector<int> ranks;
        for (const Arrow& arrow : figure.arrows) {
            const auto next = static_cast<Bundle>(numbers.size() + 1);
            bundles_.push_back(numbers.try_emplace({arrow.to, arrow.kind}, next).first->second);
            ranks.push_back(distance_of(arrow, figure, layout.shapes) +
                            (arrow.kind == Arrow::Kind::Caller ? 4 * grid : 0));
        }
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, {}, [&](std::size_t arrow) { return ranks[arrow]; });
        layout.routes.assign(order_.size(), {});
    }

    void route_all() {
        add_all_but(order_.size());
        for (const std::size_t arrow : order_) {
            route(arrow);
            search_.add(layout_.routes[arrow], bundles_[arrow]);
        }
    }

    void revise() {
        for (const std::size_t arrow : order_) {
            if (layout_.routes[arrow].size() == 2) continue;
            add_all_but(arrow);
            route(arrow);
        }
    }

    std::int64_t effort() const { return search_.effort(); }

private:
    std::vector<Port> exits(std::size_t index) const {
        const Arrow& arrow = figure_.arrows[index];
        return exits_of(arrow, figure_.boxes[arrow.from], layout_.shapes[arrow.from]);
    }

    // An arrow that has no route yet, and only one way out of its box, has that way kept free.
    void add_all_but(std::size_t left_out) {
        search_.remove_all_routes();
        for (const std::size_t arrow : order_) {
            if (arrow == left_out) continue;
            search_.add(layout_.routes[arrow], bundles_[arrow]);
            if (!layout_.routes[arrow].empty()) continue;
            if (const std::vector<Port> ports = exits(arrow); ports.size() == 1)
                search_.add({ports[0].point, ports[0].point + ports[0].outwards * grid}, bundles_[arrow]);
        }
    }

    std::vector<Port> entries(std::size_t index) const {
        const Arrow& arrow = figure_.arrows[index];
        std::vector<Port> ports = entries_of(figure_.boxes[arrow.to], layout_.shapes[arrow.to]);
        if (figure_.boxes[arrow.to].kind != Node::Kind::Procedure) return ports;
        for (std::size_t other = 0; other < order_.size(); ++other) {
            if (other == index || bundles_[other] != bundles_[index] || layout_.routes[other].empty())
                continue;
            for (Port& port : ports) {
                if (port.point == layout_.routes[other].back()) port.cost += cost_of_used_entry;
            }
        }
        return ports;
    }

    void route(std::size_t index) {
        poll_limits();
        const std::vector<Port> from = exits(index);
        const std::vector<Port> to = entries(index);
        Route& route = layout_.routes[index] = search_.find(from, to, bundles_[index]);
        if (!route.empty()) return;
        // It is boxed in, so it passes behind.
        const Point first = from[0].point + from[0].outwards * grid;
        const Point last = to[0].point + to[0].outwards * grid;
        route = corners_of({from[0].point, first, {first.x, last.y}, last, to[0].point});
    }

    const Figure& figure_;
    Layout& layout_;
    RouteSearch search_;
    std::vector<std::size_t> order_;
    std::vector<Bundle> bundles_;  // By arrow.
};

}  // namespace

std::int64_t route_arrows(const Figure& figure, Layout& layout, int revisions) {
    Router router(figure, layout);
    router.route_all();
    for (int revision = 0; revision < revisions; ++revision) router.revise();
    for (std::size_t index = 0; index < figure.arrows.size(); ++index) {
        const Arrow& arrow = figure.arrows[index];
        const Route& route = layout.routes[index];
        // The line from a dot to the edge of its box is a part of the box.
        if (Shape& shape = layout.shapes[arrow.from];
            arrow.kind == Arrow::Kind::Value || figure.boxes[arrow.from].kind == Node::Kind::Promise) {
            shape.slots[arrow.slot].outwards = direction_from(route[0], route[1]);
        }
        for (const Point point : route) layout.bounds = layout.bounds.joined({point.x, point.y});
    }
    return router.effort();
}

int distance_of(const Arrow& arrow, const Figure& figure, const std::vector<Shape>& shapes) {
    const Shape& from = shapes[arrow.from];
    Point start = from.box.corner() + Point{3 * grid, 0};
    if (arrow.kind == Arrow::Kind::Value)
        start = from.exit_of(arrow.slot, from.slots[arrow.slot].outwards).point;
    if (arrow.kind == Arrow::Kind::Code) start = from.box.corner() + Point{grid, row_height};
    if (figure.boxes[arrow.from].kind == Node::Kind::Promise) start.x = from.box.right();
    return shapes[arrow.to].box.distance_to(start);
}

}  // namespace triglot::workbench::diagram
