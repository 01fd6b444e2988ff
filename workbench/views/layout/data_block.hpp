// Places values as SICP's section 3.3 draws them: a cdr goes right, and a car goes down.
#pragma once

#include "workbench/views/layout/block.hpp"

namespace triglot::workbench::diagram {

// The circles, over the code unless that is shared. `indent` is how far the circles stand from the left.
Block procedure_block(Draft& draft, BoxIndex procedure, int indent = 0);

// The row that starts with this box, and all that hangs from it.
Block data_block(Draft& draft, BoxIndex first);

// The values that stand beside a frame or a record, one under another and starting at `x`. Each is as
// nearly level with its slot as it can be.
void stack_beside(const Draft& draft, BoxIndex owner, std::vector<Block>& values, int x);
// How far from the owner they must stand for each of its arrows to have a lane.
int room_for_lanes(const Box& owner);

}  // namespace triglot::workbench::diagram
