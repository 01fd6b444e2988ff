// Writes the picture of a call tree as SVG.
#pragma once

#include "workbench/views/call_tree/picture.hpp"

namespace triglot::workbench::call_tree {

std::string svg_of(const Picture& picture, std::string_view title);

}  // namespace triglot::workbench::call_tree
