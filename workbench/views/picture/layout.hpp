// Where each box and arrow of a series of snapshots goes. A single picture is a series of one.
//
// Each node gets one place for the whole series, and each arrow one route, so nothing moves while a
// reader steps through the run. Two nodes may share room only if no snapshot has both.
#pragma once

#include <functional>
#include <unordered_map>

#include "workbench/views/picture/shape.hpp"
#include "workbench/views/picture/snapshot_set.hpp"

namespace triglot::workbench::diagram {

// The room that one node has, in all the snapshots that show it.
struct PlacedBox {
    std::string id;
    Shape shape = {};
    SnapshotSet shown_in = {};
};

struct Arrow {
    enum class Kind : std::uint8_t { Parent, Value, Caller, Environment };  // In the order they are routed.

    Kind kind = Kind::Value;
    std::size_t from = 0;  // Indexes of places.
    std::size_t to = 0;
    std::size_t slot = 0;
    bool is_faint = false;  // It leaves a frame that has returned.
    SnapshotSet shown_in = {};
    std::vector<Point> route = {};  // Its ends and its corners.
};

struct Layout {
    std::vector<PlacedBox> places;  // In the order that they first appear.
    std::unordered_map<std::string, std::size_t> place_of;
    std::vector<Arrow> arrows;
    std::vector<std::vector<std::uint32_t>> snapshot_arrows;
    Rectangle bounds;

    const Shape& shape_of(const Node& node) const { return places[place_of.at(node.id)].shape; }
};

// `row_width` is how far a frame's children may spread before they start a new row.
// A blank layout must not give away what a worksheet asks for. So its only arrows are those within data, its
// frames stand in the order that they were made, and all its data are beside the global frame.
// Once `must_hurry` gives true, the remaining arrows take the plainest way.
inline constexpr int slide_width = 112 * grid;
Layout lay_out(const SnapshotSeries& series, int row_width = slide_width, bool blank = false,
               const std::function<bool()>& must_hurry = {});

}  // namespace triglot::workbench::diagram
