// Arranges the blocks that hang under one frame: side by side, and in further rows if they are too wide.
//
// An arrow from the frame goes straight down if nothing is in its way. Any other is given a lane, a free
// strip at the left of its target's column.
#pragma once

#include <map>

#include "workbench/views/layout/block.hpp"

namespace triglot::workbench::diagram {

class Columns {
public:
    Columns(Draft& draft, BoxIndex frame) : draft_(draft), frame_(frame), block_(draft) {}

    // To the right of what is here, in as many columns as fit in this width. Those of the foot go
    // under them all, one below another.
    void add(std::vector<Block> blocks, int width, std::vector<Block> foot = {});

    // Its top is at y = 0.
    Block& block() { return block_; }
    // By the frame's slot, the x at which its arrow comes down.
    const std::map<std::size_t, int>& drops() const { return drops_; }
    // The frame should reach from `left` to `right`, to be over the ends of all its arrows.
    int left() const { return left_; }
    int right() const { return right_; }

private:
    using Column = std::vector<Block*>;

    std::vector<std::size_t> slots_into(const Block& block) const;
    bool has_clear_way(const Block& block, BoxIndex target) const;
    int width_in(const std::vector<Block>& blocks, std::size_t count) const;
    int open_lanes(const std::vector<std::size_t>& slots);
    int indent_for(const Column& column) const;
    void add_column(const Column& column);
    void add_foot(Block& block, int x);
    void reach_over(const Block& top);
    void reach(int from, int to);

    Draft& draft_;
    BoxIndex frame_;
    Block block_;
    std::map<std::size_t, int> drops_;
    int next_x_ = 0;
    int left_ = any_width;
    int right_ = 0;
};

}  // namespace triglot::workbench::diagram
