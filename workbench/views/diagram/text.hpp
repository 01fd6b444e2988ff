// An environment diagram as lines of text, for a terminal.
#pragma once

#include "workbench/views/diagram/snapshot.hpp"

namespace triglot::workbench::diagram {

// The frames, and then the objects that they point to. A blank one has gaps for values and parents.
std::string to_text(const Snapshot& snapshot, bool blank);

// A sentence that counts the frames with no box. Empty if there are none.
std::string left_out_remark(const Snapshot& snapshot);

}  // namespace triglot::workbench::diagram
