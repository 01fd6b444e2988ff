#include "workbench/views/picture/placing.hpp"

#include <optional>
#include <utility>

#include "common/limits/limits.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

constexpr int list_gap = 2 * grid;
constexpr int object_gap = 2 * grid;
constexpr int frame_gap = 3 * grid;
constexpr int procedure_gap = 3 * grid;  // Leaves two lanes for the arrows to frames.
constexpr std::size_t most_lanes = 8;
constexpr std::size_t global = 0;

// It works from the inside out: each frame's data are placed beside it, then the frames' clusters are
// arranged under their parents, children first, and last all the relative positions become absolute.
class Placer {
public:
    Placer(const SnapshotSeries& series, Layout& layout, int row_width, bool blank)
        : series_(series),
          layout_(layout),
          row_width_(row_width),
          blank_(blank),
          owners_(layout.places.size()),
          frames_(layout.places.size()) {}

    void run() {
        find_frames();
        // A structure is laid out as it last was, when it is most likely to be whole.
        for (auto snapshot = series_.snapshots.rbegin(); snapshot != series_.snapshots.rend(); ++snapshot)
            place_data(*snapshot);
        for (auto frame = order_.rbegin(); frame != order_.rend(); ++frame) arrange_children(*frame);
        for (const std::size_t frame : order_) settle(frame);
    }

private:
    struct FrameBlock {
        std::vector<std::size_t> children;
        std::vector<std::size_t> data;  // Placed as if the frame were at the origin.
        int data_left = 0;
        Rectangle block;       // With its data and its descendants, relative to its parent.
        SnapshotSet shown_in;  // Of anything in the block.
        int row = 0;
    };

    Rectangle& box(std::size_t place) { return layout_.places[place].shape.box; }

    void find_frames() {
        for (const Node& state : series_.states) {
            const std::size_t place = layout_.place_of.at(state.id);
            if (!state.is_frame() || owners_[place]) continue;
            const std::size_t parent =
                blank_ || state.parent.empty() ? global : layout_.place_of.at(state.parent);
            if (place != global) frames_[owners_[parent] ? parent : global].children.push_back(place);
            owners_[place] = place;
            order_.push_back(place);
        }
        // Each arrow that fans out from a frame needs a lane of its own.
        for (const Node& state : series_.states) {
            const auto is_pointer = [](const Slot& slot) { return !slot.target.empty(); };
            const auto lanes = std::min<std::size_t>(
                std::count_if(state.slots.begin(), state.slots.end(), is_pointer), most_lanes);
            const std::size_t place = layout_.place_of.at(state.id);
            frames_[place].data_left =
                std::max(frames_[place].data_left, box(place).width + grid * (2 + static_cast<int>(lanes)));
        }
    }

    void place_data(const SnapshotSeries::StateList& snapshot) {
        snapshot_.clear();
        for (const std::uint32_t state : snapshot)
            snapshot_.emplace(layout_.place_of.at(series_.states[state].id), &series_.states[state]);
        for (const std::uint32_t state : snapshot) {
            const std::size_t place = layout_.place_of.at(series_.states[state].id);
            if (owners_[place]) place_targets(place);
        }
    }

    std::optional<std::size_t> unplaced_target(const Slot& slot) const {
        if (slot.target.empty()) return std::nullopt;
        const std::size_t place = layout_.place_of.at(slot.target);
        return owners_[place] ? std::nullopt : std::optional(place);
    }

    // Such a procedure goes beside that frame, where its two arrows are short, even if a global names it too.
    bool is_named_by_its_frame(std::size_t place) const {
        const Node& node = *snapshot_.at(place);
        if (blank_ || node.kind != Kind::Procedure || node.parent.empty()) return false;
        const std::size_t frame = layout_.place_of.at(node.parent);
        const auto names_it = [&](const Slot& slot) { return slot.target == node.id; };
        return frame != global && std::ranges::any_of(snapshot_.at(frame)->slots, names_it);
    }

    // The recursion is no deeper than a snapshot has nodes.
    void place_targets(std::size_t place) {
        const Shape& shape = layout_.places[place].shape;
        const Node& node = *snapshot_.at(place);
        const std::size_t count = node.slots.size();
        for (std::size_t turn = 0; turn < count; ++turn) {
            // Cells go from the right, so that what hangs from one passes under what hangs from the next.
            const std::size_t slot = shape.has_cells() ? count - 1 - turn : turn;
            const std::optional<std::size_t> target = unplaced_target(node.slots[slot]);
            if (!target || (place == global && is_named_by_its_frame(*target))) continue;
            if (blank_ && node.is_frame()) {
                place_row(*target, {frames_[global].data_left, 0}, global);
                continue;
            }
            const Port exit = shape.slot_exit(slot);
            Point corner{exit.point.x - grid, exit.point.y + object_gap};
            if (exit.outwards == rightwards)
                corner = {shape.box.x + frames_[place].data_left, exit.point.y - grid};
            place_row(*target, corner, owners_[place].value_or(global));
        }
    }

    // Places an object, with the rest of its list beside it, as high as it can go.
    void place_row(std::size_t first, Point corner, std::size_t owner) {
        poll_limits();
        std::vector<std::size_t> row;
        for (std::optional<std::size_t> next = first; next;) {
            row.push_back(*next);
            owners_[*next] = owner;
            box(*next).x = corner.x;
            corner.x += box(*next).width + list_gap;
            const Node& node = *snapshot_.at(*next);
            const bool leads_on =
                node.kind == Kind::Pair || node.kind == Kind::FoldedPairs || node.is_forced();
            next = leads_on ? unplaced_target(node.slots.back()) : std::nullopt;
        }
        std::vector<std::size_t>& data = frames_[owner].data;
        const int gap = snapshot_.at(first)->kind == Kind::Procedure ? procedure_gap : object_gap;
        for (const std::size_t place : row) {
            for (const std::size_t other : data) {
                const bool is_under = box(other).x < box(place).right() + list_gap &&
                                      box(place).x < box(other).right() + list_gap;
                if (is_under && box(other).bottom() + gap > corner.y &&
                    layout_.places[place].shown_in.meets(layout_.places[other].shown_in)) {
                    corner.y = box(other).bottom() + gap;
                }
            }
        }
        for (const std::size_t place : row) box(place).y = corner.y;
        data.insert(data.end(), row.begin(), row.end());
        for (auto place = row.rbegin(); place != row.rend(); ++place) place_targets(*place);
    }

    // Newer frames go to the right, until a row is full.
    void arrange_child(FrameBlock& child, const std::vector<const FrameBlock*>& earlier, int top) {
        for (const FrameBlock* sibling : earlier) child.row = std::max(child.row, sibling->row);
        Rectangle& block = child.block;
        for (const FrameBlock* sibling : earlier) {
            if (sibling->row == child.row) block.x = std::max(block.x, sibling->block.right() + frame_gap);
        }
        if (block.x > 0 && block.right() > row_width_) {
            ++child.row;
            block.x = 0;
        }
        block.y = top;
        for (const FrameBlock* sibling : earlier) {
            block.y = std::max(
                block.y, sibling->row == child.row ? sibling->block.y : sibling->block.bottom() + frame_gap);
        }
    }

    void arrange_children(std::size_t place) {
        FrameBlock& frame = frames_[place];
        frame.block = box(place);
        frame.shown_in = layout_.places[place].shown_in;
        for (const std::size_t object : frame.data) {
            if (place != global) frame.block = frame.block.joined(box(object));
            frame.shown_in.add(layout_.places[object].shown_in);
        }
        const int top = frame.block.bottom() + frame_gap;
        for (auto child = frame.children.begin(); child != frame.children.end(); ++child) {
            poll_limits();
            std::vector<const FrameBlock*> earlier;
            for (auto sibling = frame.children.begin(); sibling != child; ++sibling) {
                if (frames_[*sibling].shown_in.meets(frames_[*child].shown_in))
                    earlier.push_back(&frames_[*sibling]);
            }
            arrange_child(frames_[*child], earlier, top);
            frame.block = frame.block.joined(frames_[*child].block);
            frame.shown_in.add(frames_[*child].shown_in);
        }
    }

    void settle(std::size_t place) {
        const FrameBlock& frame = frames_[place];
        Point shift = frame.block.corner();
        if (place == global) shift.x = frame.block.width - std::exchange(box(place).width, frame.block.width);
        box(place) = box(place).moved(frame.block.corner());
        for (const std::size_t object : frame.data) box(object) = box(object).moved(shift);
        for (const std::size_t child : frame.children)
            frames_[child].block = frames_[child].block.moved(frame.block.corner());
    }

    const SnapshotSeries& series_;
    Layout& layout_;
    const int row_width_;
    const bool blank_;
    // The frame whose cluster each place is in, once it has one.
    std::vector<std::optional<std::size_t>> owners_;
    std::vector<FrameBlock> frames_;  // By place.
    std::vector<std::size_t> order_;  // The frames, parents first.
    std::unordered_map<std::size_t, const Node*> snapshot_;
};

}  // namespace

void place_boxes(const SnapshotSeries& series, Layout& layout, int row_width, bool blank) {
    Placer(series, layout, row_width, blank).run();
}

}  // namespace triglot::workbench::diagram
