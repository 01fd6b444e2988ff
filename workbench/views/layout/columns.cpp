#include "workbench/views/layout/columns.hpp"

#include "workbench/views/layout/frame_shape.hpp"

namespace triglot::workbench::diagram {

void Columns::add(std::vector<Block> blocks, int width, std::vector<Block> foot) {
    std::vector<std::size_t> slots_to_foot;
    for (const Block& block : foot) std::ranges::copy(slots_into(block), std::back_inserter(slots_to_foot));
    const int x = open_lanes(slots_to_foot);
    std::size_t count = blocks.size();
    while (count > 1 && width_in(blocks, count) > width) --count;
    for (std::size_t first = 0; first < count; ++first) {
        Column column;
        for (std::size_t index = first; index < blocks.size(); index += count)
            column.push_back(&blocks[index]);
        add_column(column);
    }
    for (Block& block : foot) add_foot(block, x);
    for (const auto& [slot, drop] : drops_)
        reach(drop - label_width(draft_.figure.boxes[frame_].slots[slot]), drop + 2 * grid);
}

// The first slot has the lane nearest to what comes next, whose x is returned.
int Columns::open_lanes(const std::vector<std::size_t>& slots) {
    if (!slots.empty()) next_x_ += grid * static_cast<int>(slots.size() + 1);
    for (int lane = 2; const std::size_t slot : slots) drops_[slot] = next_x_ - grid * lane++;
    return next_x_;
}

void Columns::add_foot(Block& block, int x) {
    int y = 0;
    for (const BoxIndex index : block_.boxes()) {
        const Rectangle& box = draft_.shapes[index].box;
        if (box.right() > x) y = std::max(y, box.bottom() + frame_gap + grid);
    }
    block.move_to({x, y});
    block_.add(block);
    reach(x, x + 6 * grid);
}

int Columns::width_in(const std::vector<Block>& blocks, std::size_t count) const {
    std::vector<int> widths(count);
    for (std::size_t index = 0; index < blocks.size(); ++index)
        widths[index % count] = std::max(widths[index % count], blocks[index].bounds().width);
    int total = -frame_gap;
    for (const int width : widths) total += width + frame_gap;
    return total;
}

std::vector<std::size_t> Columns::slots_into(const Block& block) const {
    const std::vector<MeasuredSlot>& slots = draft_.figure.boxes[frame_].slots;
    std::vector<std::size_t> found;
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (slots[slot].target != no_box && block.has(slots[slot].target)) found.push_back(slot);
    }
    std::ranges::stable_sort(found, {},
                             [&](std::size_t slot) { return draft_.shapes[slots[slot].target].box.y; });
    return found;
}

bool Columns::has_clear_way(const Block& block, BoxIndex target) const {
    const Point end = draft_.shapes[target].box.corner() + rightwards * grid;
    const Rectangle way = Rectangle::between({end.x, block.bounds().y - grid}, end + upwards * grid).grown(1);
    return std::ranges::none_of(block.boxes(),
                                [&](BoxIndex box) { return draft_.shapes[box].box.overlaps(way); });
}

// A frame that is right under another looks like its child. So the top one stands to the right, and the
// arrow from the next goes straight up past it.
int Columns::indent_for(const Column& column) const {
    if (column.size() == 1) return 0;
    const BoxIndex next = column[1]->boxes().front();
    if (!draft_.figure.boxes[next].is_frame()) return 0;
    return draft_.shapes[next].box.x - column[1]->bounds().x + frame_gap;
}

void Columns::add_column(const Column& column) {
    const std::vector<MeasuredSlot>& slots = draft_.figure.boxes[frame_].slots;
    std::map<BoxIndex, std::size_t> straight;  // By target.
    std::vector<std::size_t> in_lanes;         // The highest target is first, and has the nearest lane.
    for (const Block* block : column) {
        for (const std::size_t slot : slots_into(*block)) {
            const BoxIndex target = slots[slot].target;
            const bool is_clear = block == column.front() && has_clear_way(*block, target);
            if (!is_clear || !straight.emplace(target, slot).second) in_lanes.push_back(slot);
        }
    }

    const int x = open_lanes(in_lanes);
    const int indent = indent_for(column);
    int y = 0;
    for (Block* block : column) {
        const bool is_frame = draft_.figure.boxes[block->boxes().front()].is_frame();
        if (y != 0 && is_frame) {
            draft_.wrapped_frames += 1 + static_cast<int>(block->boxes().size()) / 3;
            y += grid;
        }
        block->move_to({y == 0 ? x + indent : x, y});
        block_.add(*block);
        y = block->bounds().bottom() + frame_gap;
    }
    for (const auto& [target, slot] : straight) drops_[slot] = draft_.shapes[target].box.x + grid;
    reach_over(*column.front());
    if (indent != 0) reach(x + indent - frame_gap, x);
    if (column.size() > 1) {
        // The arrows from the lower rows come up on the right.
        block_.cover({block_.bounds().right(), 0, grid, 0});
        reach(block_.bounds().right(), block_.bounds().right() + 2 * grid);
    }
    const bool is_lone_procedure = column.size() == 1 && column.front()->boxes().size() == 1 &&
                                   !draft_.figure.boxes[column.front()->boxes().front()].is_frame();
    next_x_ = block_.bounds().right() + (is_lone_procedure ? object_gap : frame_gap);
}

// A procedure's left circle may stick out from under its frame, so that an arrow from above can reach it.
void Columns::reach_over(const Block& top) {
    const BoxIndex first = top.boxes().front();
    const int x = draft_.shapes[first].box.x;
    reach(x + (draft_.figure.boxes[first].kind == Node::Kind::Procedure ? 2 * grid : 0), x + 6 * grid);
}

void Columns::reach(int from, int to) {
    left_ = std::min(left_, from);
    right_ = std::max(right_, to);
}

}  // namespace triglot::workbench::diagram
