// Where each box and arrow of a series of snapshots goes. A single picture is a series of one.
//
// Each node gets one place for the whole series, and each arrow one route, so nothing moves while a
// reader steps through the run. Two nodes may share room only if no snapshot has both.
#pragma once

#include <unordered_map>

#include "workbench/views/picture/shape.hpp"

namespace triglot::workbench::diagram {

// Some of the snapshots of a series, as one bit for each.
class SnapshotSet {
public:
    void add(std::size_t snapshot) {
        words_.resize(std::max(words_.size(), snapshot / 64 + 1));
        words_[snapshot / 64] |= std::uint64_t{1} << snapshot % 64;
    }
    void add(const SnapshotSet& other) {
        words_.resize(std::max(words_.size(), other.words_.size()));
        for (std::size_t index = 0; index < other.words_.size(); ++index)
            words_[index] |= other.words_[index];
    }
    bool meets(const SnapshotSet& other) const {
        for (std::size_t index = std::min(words_.size(), other.words_.size()); index-- > 0;) {
            if ((words_[index] & other.words_[index]) != 0) return true;
        }
        return false;
    }

private:
    std::vector<std::uint64_t> words_;
};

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
inline constexpr int slide_width = 112 * grid;
Layout lay_out(const SnapshotSeries& series, int row_width = slide_width, bool blank = false);

}  // namespace triglot::workbench::diagram
