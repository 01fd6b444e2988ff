#include "workbench/views/page/diagram_store.hpp"

#include <utility>

#include "workbench/views/layout/score.hpp"
#include "workbench/views/picture/pieces.hpp"

namespace triglot::workbench::page {
namespace {

using namespace diagram;

constexpr std::int64_t most_effort = 60'000'000;
constexpr std::size_t most_bytes = 12'000'000;
constexpr std::size_t bytes_of_number = 6;

Node without_previews(Node frame) {
    for (Slot& slot : frame.slots) {
        if (slot.has_preview()) slot.text.clear();
    }
    return frame;
}

}  // namespace

DiagramStore::DiagramStore(const SnapshotSeries& series, Size room, bool blank)
    : series_(series), blank_(blank), layout_(room), piece_of_state_(series.states.size()) {
    for (std::uint32_t state = 0; state < series.states.size(); ++state) {
        const Node& node = series.states[state];
        if (std::ranges::any_of(node.slots, &Slot::has_preview))
            altered_.emplace(state, without_previews(node));
    }
    const auto largest =
        std::ranges::max_element(series.snapshots, {}, [](const auto& states) { return states.size(); });
    const auto fits = [&](Size area) {
        return is_readable(RunLayout(room).next(figure_for(*largest)).bounds.size(), area);
    };
    const auto shorten_code = [&](bool only_top_level) {
        for (std::uint32_t state = 0; state < series.states.size(); ++state) {
            const Node& node = series.states[state];
            if (node.kind == Node::Kind::Procedure && (!only_top_level || node.parent == global_id))
                altered_.emplace(state, with_short_code(node));
        }
    };
    if (fits(room)) return;
    shorten_code(true);
    if (fits({room.width * 5 / 4, room.height * 5 / 4})) return;
    altered_.clear();
    shorten_code(false);
}

void DiagramStore::show(std::size_t snapshot, Json& moment) {
    const SnapshotSeries::StateList& states = series_.snapshots[snapshot];
    std::vector<Number> toggled;
    if (states_ == nullptr || *states_ != states) {
        std::vector<Number> shown = place_all(states);
        std::ranges::sort(shown);
        std::ranges::set_symmetric_difference(shown_, shown, std::back_inserter(toggled));
        shown_ = std::move(shown);
        states_ = &states;
    }
    bytes_ += toggled.size() * bytes_of_number;
    moment["toggled"] = toggled;
    moment["bounds"] = {bounds_.x, bounds_.y, bounds_.width, bounds_.height};
}

bool DiagramStore::is_full() const { return layout_.effort() > most_effort || bytes_ > most_bytes; }

void DiagramStore::write_to(Json& recording) && {
    std::vector<std::string> pieces(pieces_.size());
    while (!pieces_.empty()) {
        auto entry = pieces_.extract(pieces_.begin());
        pieces[entry.mapped()] = std::move(entry.key());
    }
    std::vector<int> placements(3 * placements_.size());
    for (const auto& [placement, number] : placements_) {
        const auto& [piece, x, y] = placement;
        std::ranges::copy(std::array{static_cast<int>(piece), x, y}, &placements[std::size_t{3} * number]);
    }
    recording["pieces"] = std::move(pieces);
    recording["placements"] = placements;
}

Figure DiagramStore::figure_for(const SnapshotSeries::StateList& states) const {
    std::vector<const Node*> nodes;
    for (const std::uint32_t state : states) {
        const auto altered = altered_.find(state);
        nodes.push_back(altered != altered_.end() ? &altered->second : &series_.states[state]);
    }
    return figure_of(nodes, blank_);
}

std::vector<DiagramStore::Number> DiagramStore::place_all(const SnapshotSeries::StateList& states) {
    const Figure figure = figure_for(states);
    const Layout& layout = layout_.next(figure);
    bounds_ = layout.bounds;
    std::vector<Number> shown;
    for (BoxIndex box = 0; box < figure.boxes.size(); ++box) {
        Shape shape = layout.shapes[box];
        const Point place{std::exchange(shape.box.x, 0), std::exchange(shape.box.y, 0)};
        std::optional<std::pair<Shape, Number>> code_box;
        auto& known = box < states.size() ? piece_of_state_[states[box]] : code_box;
        if (!known || known->first != shape) known.emplace(shape, piece_for(box_svg(figure, box, shape)));
        shown.push_back(placement_for(known->second, place));
    }
    for (std::size_t arrow = 0; arrow < figure.arrows.size(); ++arrow) {
        const Route& route = layout.routes[arrow];
        shown.push_back(
            placement_for(piece_for(arrow_svg(figure, figure.arrows[arrow], route)), route.front()));
    }
    return shown;
}

DiagramStore::Number DiagramStore::piece_for(std::string svg) {
    const auto [entry, is_new] = pieces_.try_emplace(std::move(svg), static_cast<Number>(pieces_.size()));
    if (is_new) bytes_ += entry->first.size();
    return entry->second;
}

DiagramStore::Number DiagramStore::placement_for(Number piece, Point place) {
    const auto [entry, is_new] =
        placements_.try_emplace({piece, place.x, place.y}, static_cast<Number>(placements_.size()));
    if (is_new) bytes_ += 3 * bytes_of_number;
    return entry->second;
}

}  // namespace triglot::workbench::page
