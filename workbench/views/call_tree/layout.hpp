// Places the boxes of a call tree in levels, and draws the lines between them.
#pragma once

#include "workbench/views/call_tree/picture.hpp"

namespace triglot::workbench::call_tree {

struct Arrangement {
    bool is_turned = false;  // The tree grows to the right, and not downwards.
    bool is_tight = false;
};

// The trees of several top-level calls fill rows, as words fill lines. Each starts a new row if it would go
// past `row_width`, and a chain of tail calls is broken only where it would go past `most_width`.
// The picture has no margin, and no key.
Picture lay_out(std::vector<Box> boxes, Arrangement arrangement, int row_width, int most_width);

}  // namespace triglot::workbench::call_tree
