#include "workbench/views/picture/layout.hpp"

#include <map>
#include <tuple>

#include "workbench/views/picture/placing.hpp"
#include "workbench/views/picture/routing.hpp"

namespace triglot::workbench::diagram {
namespace {

void find_places(const SnapshotSeries& series, Layout& layout) {
    std::vector<std::size_t> place_of_state;
    for (const Node& state : series.states) {
        const auto [entry, is_new] = layout.place_of.try_emplace(state.id, layout.places.size());
        if (is_new) layout.places.push_back({state.id});
        layout.places[entry->second].shape.fit(state);
        place_of_state.push_back(entry->second);
    }
    for (std::size_t snapshot = 0; snapshot < series.snapshots.size(); ++snapshot) {
        for (const std::uint32_t state : series.snapshots[snapshot])
            layout.places[place_of_state[state]].shown_in.add(snapshot);
    }
}

void find_arrows(const SnapshotSeries& series, Layout& layout, bool blank) {
    std::map<std::tuple<Arrow::Kind, std::size_t, std::size_t, std::size_t>, std::uint32_t> known;
    std::vector<std::vector<std::uint32_t>> state_arrows;
    for (const Node& state : series.states) {
        std::vector<std::uint32_t>& arrows = state_arrows.emplace_back();
        const auto add = [&](Arrow::Kind kind, const std::string& target, std::size_t slot) {
            if (target.empty() || (blank && (kind != Arrow::Kind::Value || state.is_frame()))) return;
            const Arrow arrow{kind, layout.place_of.at(state.id), layout.place_of.at(target), slot,
                              state.state == Node::State::Returned};
            const auto [entry, is_new] = known.try_emplace({kind, arrow.from, arrow.to, slot},
                                                           static_cast<std::uint32_t>(layout.arrows.size()));
            if (is_new) layout.arrows.push_back(arrow);
            arrows.push_back(entry->second);
        };
        add(state.is_frame() ? Arrow::Kind::Parent : Arrow::Kind::Environment, state.parent, 0);
        // Where the caller is the parent, one arrow says both.
        if (state.caller != state.parent) add(Arrow::Kind::Caller, state.caller, 0);
        for (std::size_t slot = 0; slot < state.slots.size(); ++slot)
            add(Arrow::Kind::Value, state.slots[slot].target, slot);
    }
    for (std::size_t snapshot = 0; snapshot < series.snapshots.size(); ++snapshot) {
        std::vector<std::uint32_t>& arrows = layout.snapshot_arrows.emplace_back();
        for (const std::uint32_t state : series.snapshots[snapshot]) {
            arrows.insert(arrows.end(), state_arrows[state].begin(), state_arrows[state].end());
        }
        for (const std::uint32_t arrow : arrows) layout.arrows[arrow].shown_in.add(snapshot);
    }
}

}  // namespace

Layout lay_out(const SnapshotSeries& series, int row_width, bool blank,
               const std::function<bool()>& must_hurry) {
    Layout layout;
    find_places(series, layout);
    find_arrows(series, layout, blank);
    place_boxes(series, layout, row_width, blank);
    route_arrows(layout, must_hurry);
    for (const PlacedBox& place : layout.places) layout.bounds = layout.bounds.joined(place.shape.box);
    for (const Arrow& arrow : layout.arrows) {
        for (const Point point : arrow.route) layout.bounds = layout.bounds.joined({point.x, point.y, 0, 0});
    }
    layout.bounds = layout.bounds.grown(grid);
    return layout;
}

}  // namespace triglot::workbench::diagram
