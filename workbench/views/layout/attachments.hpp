// Decides which box each box is drawn next to. The arrows make a graph, and this picks a tree out of it.
//
// A frame hangs under its parent. A procedure hangs under its frame if that frame or an ancestor names it.
// Other values stand beside the oldest frame that reaches them. A list is one row, and goes as a whole.
#pragma once

#include "workbench/views/layout/figure.hpp"

namespace triglot::workbench::diagram {

// What is drawn next to one box.
struct Attached {
    struct Value {
        std::size_t slot;  // Past the last, if no slot of this box leads to it.
        BoxIndex first;    // Of its row.
    };

    std::vector<BoxIndex> frames;      // Oldest first.
    std::vector<BoxIndex> procedures;  // Whose frame this is.
    std::vector<Value> values;
    BoxIndex next = no_box;  // In its list's row.
    int closures = 0;        // Of a code box: how many procedures point to it.
};

// One for each box.
std::vector<Attached> attachments_of(const Figure& figure);

}  // namespace triglot::workbench::diagram
