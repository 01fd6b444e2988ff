// A diagram as text and as JSON. A blank one has gaps for its values and parents, to be filled in.
#pragma once

#include "workbench/views/moment/diagram.hpp"

namespace triglot::workbench::diagram {

// The frames, and then the objects that they point to.
std::string to_text(const Snapshot& snapshot, bool blank);
std::string to_json(const Diagram& diagram, bool blank);

}  // namespace triglot::workbench::diagram
