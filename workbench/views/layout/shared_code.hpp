// Finds room for each code box that several closures point to.
#pragma once

#include "workbench/views/layout/block.hpp"

namespace triglot::workbench::diagram {

// The picture must have all the other boxes.
void add_shared_code(Draft& draft, Block& picture);

}  // namespace triglot::workbench::diagram
