// An environment diagram as lines of text, for a terminal.
#pragma once

#include "workbench/views/diagram/snapshot.hpp"

namespace triglot::workbench::diagram {

// The frames, and then the objects that they point to. A blank one has gaps for values and parents.
std::string to_text(const Snapshot& snapshot, bool blank);

}  // namespace triglot::workbench::diagram
