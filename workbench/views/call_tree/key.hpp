// Finishes the picture of a call tree: a key to its marks and any remarks go under it, and a margin round it.
#pragma once

#include "workbench/views/call_tree/picture.hpp"

namespace triglot::workbench::call_tree {

inline constexpr int margin = 12;

// `hidden` is what the picture's folds count.
void add_key_and_margin(Picture& picture, Tally hidden, const std::vector<Phrase>& remarks);

}  // namespace triglot::workbench::call_tree
