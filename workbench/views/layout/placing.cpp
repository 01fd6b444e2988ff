#include "workbench/views/layout/placing.hpp"

#include <utility>

#include "workbench/views/layout/columns.hpp"
#include "workbench/views/layout/data_block.hpp"
#include "workbench/views/layout/frame_shape.hpp"
#include "workbench/views/layout/shared_code.hpp"

namespace triglot::workbench::diagram {
namespace {

Block frame_block(Draft& draft, BoxIndex frame);

class FramePlacer {
public:
    FramePlacer(Draft& draft, BoxIndex frame)
        : draft_(draft),
          frame_(frame),
          box_(draft.figure.boxes[frame]),
          attached_(draft.attached[frame]),
          under_(draft, frame) {}

    Block place() && {
        for (const Attached::Value& value : attached_.values)
            data_.push_back(data_block(draft_, value.first));
        arrange_under();
        shape_frame();
        return put_together();
    }

private:
    bool is_global() const { return frame_ == global_box; }
    // For the choices that are made for the global frame alone, or for all.
    bool applies(int choice) const { return choice > (is_global() ? 0 : 1); }

    // Its circles stand under the end of its name.
    int indent_for(BoxIndex procedure) const {
        const auto named = std::ranges::find(box_.slots, procedure, &MeasuredSlot::target);
        return named == box_.slots.end() ? 0 : label_width(*named) - grid;
    }

    void arrange_under() {
        std::vector<Block> blocks;
        for (const BoxIndex procedure : attached_.procedures)
            blocks.push_back(procedure_block(draft_, procedure, indent_for(procedure)));
        std::vector<Block> children;
        for (const BoxIndex child : attached_.frames) children.push_back(frame_block(draft_, child));
        std::vector<Block> foot;
        if (is_global() && draft_.plan.data_at_foot != 0) std::swap(foot, data_);
        if (is_global() && draft_.plan.procedures_at_foot != 0)
            std::ranges::move(std::exchange(blocks, {}), std::back_inserter(foot));
        if (applies(draft_.plan.data_among_children)) {
            std::ranges::move(data_, std::back_inserter(children));
            data_.clear();
        }
        if (draft_.plan.shared_rows == 0) under_.add(std::exchange(blocks, {}), draft_.plan.procedures_width);
        std::ranges::move(children, std::back_inserter(blocks));
        under_.add(std::move(blocks), draft_.plan.frames_width, std::move(foot));
    }

    // Where each of the global frame's arrows would meet its target, if the data were stacked tightly.
    std::map<std::size_t, int> heights_of_targets() {
        std::map<std::size_t, int> heights;
        int y = 0;
        for (Block& value : data_) {
            value.move_to({0, y});
            y = value.bounds().bottom() + object_gap;
        }
        for (std::size_t slot = 0; slot < box_.slots.size(); ++slot) {
            const BoxIndex target = box_.slots[slot].target;
            if (target == no_box || under_.drops().contains(slot)) continue;
            const Rectangle& place = draft_.shapes[target].box;
            const bool is_here =
                std::ranges::any_of(data_, [&](const Block& value) { return value.has(target); });
            // An arrow to the middle of a row runs along underneath it.
            heights[slot] = !is_here ? y : place.x == 0 ? place.y : place.bottom();
        }
        return heights;
    }

    void shape_frame() {
        const bool has_under = !under_.block().empty();
        const Rectangle& under = under_.block().bounds();
        const int left = !has_under ? 0 : is_global() ? std::min(under_.left(), under.x) : under_.left();
        const int right = is_global() ? std::max(under_.right(), under.right()) : under_.right();
        FrameStyle style{.has_heading = !draft_.figure.is_bare,
                         .has_two_line_heading = draft_.plan.two_line_headings != 0,
                         .uses_columns = applies(draft_.plan.binding_columns),
                         .least_width = right - left};
        for (const auto& [slot, x] : under_.drops()) style.drops[slot] = x - left;
        if (is_global()) style.heights = heights_of_targets();
        style.is_level = is_global() && draft_.plan.level_names != 0;
        draft_.shapes[frame_] = frame_shape(box_, style);
        draft_.shapes[frame_].box.x = left;
    }

    int lanes_beside() const {
        if (is_global() && draft_.plan.level_names != 0)
            return draft_.figure.is_bare ? object_gap : frame_gap;
        return room_for_lanes(box_);
    }

    // Where the data must start, to be clear of the boxes that hang as high as they do.
    int right_of_what_is_under() {
        int x = -any_width;
        if (data_.empty()) return x;
        for (const BoxIndex index : under_.block().boxes()) {
            const Rectangle& box = draft_.shapes[index].box;
            if (box.y < data_.back().bounds().bottom() + frame_gap)
                x = std::max(x, box.right() + lanes_beside());
        }
        return x;
    }

    Block put_together() {
        const Rectangle frame = draft_.shapes[frame_].box;
        Block& under = under_.block();
        const bool is_chain =
            attached_.frames.size() == 1 && attached_.procedures.empty() && under_.drops().empty();
        const int top = frame.bottom() + (is_chain ? object_gap : frame_gap);
        const int x = frame.right() + lanes_beside();
        stack_beside(draft_, frame_, data_, x);
        under.move_to({under.bounds().x, top});
        if (const int clear_x = right_of_what_is_under(); clear_x > x) {
            const int below_data = data_.back().bounds().bottom() + frame_gap;
            if (below_data <= top + draft_.plan.deepest_push) {
                under.move_to({under.bounds().x, std::max(top, below_data)});
            } else {
                stack_beside(draft_, frame_, data_, clear_x);
            }
        }

        Block block(draft_);
        block.add(frame_);
        block.add(under);
        for (const Block& value : data_) block.add(value);
        return block;
    }

    Draft& draft_;
    const BoxIndex frame_;
    const Box& box_;
    const Attached& attached_;
    Columns under_;
    std::vector<Block> data_;
};

// The recursion is no deeper than a snapshot has frames.
Block frame_block(Draft& draft, BoxIndex frame) { return FramePlacer(draft, frame).place(); }

}  // namespace

Rectangle place_boxes(Draft& draft) {
    Block picture = frame_block(draft, global_box);
    picture.move_to({});
    add_shared_code(draft, picture);
    return picture.bounds();
}

}  // namespace triglot::workbench::diagram
