// Lays out the moments of a recording, and stores their pictures compactly for the page.
//
// A *piece* is the SVG of a box or an arrow, and a *placement* is a piece at some place. Each is stored once.
// A moment is then just the list of placements that come or go since the moment before.
#pragma once

#include <nlohmann/json.hpp>

#include "workbench/session/json.hpp"
#include "workbench/views/layout/layout.hpp"

namespace triglot::workbench::page {

class DiagramStore {
public:
    // The page has the source too. So if the run's largest snapshot would not fit the room, the code of
    // top-level procedures is cut down to its first line. If much would be out of sight even then, so is all
    // other code, and a variable shows the start of its list.
    DiagramStore(const diagram::SnapshotSeries& series, diagram::Size room, bool blank);

    // Adds `toggled` and `bounds` to the moment, whose snapshot this is.
    void show(std::size_t snapshot, Json& moment);
    // More would take too long to lay out, or make the page too large.
    bool is_full() const;
    // Adds `pieces` and `placements`.
    void write_to(Json& recording) &&;

private:
    using Number = std::uint32_t;

    diagram::Figure figure_for(const diagram::SnapshotSeries::StateList& states) const;
    std::vector<Number> place_all(const diagram::SnapshotSeries::StateList& states);
    Number piece_for(std::string svg);
    Number placement_for(Number piece, diagram::Point place);

    const diagram::SnapshotSeries& series_;
    const bool blank_;
    std::unordered_map<std::uint32_t, diagram::Node> altered_;  // By state.
    diagram::RunLayout layout_;
    std::unordered_map<std::string, Number> pieces_;
    std::map<std::tuple<Number, int, int>, Number> placements_;
    // A box is mostly as it was a moment ago, and then need not be drawn again.
    std::vector<std::optional<std::pair<diagram::Shape, Number>>> piece_of_state_;
    std::size_t bytes_ = 0;

    // Of the moment before.
    const diagram::SnapshotSeries::StateList* states_ = nullptr;
    std::vector<Number> shown_;
    diagram::Rectangle bounds_;
};

}  // namespace triglot::workbench::page
