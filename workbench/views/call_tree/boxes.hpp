// Words each node of a folded call tree, and gives it a box of the right size.
#pragma once

#include "workbench/views/call_tree/folder.hpp"
#include "workbench/views/call_tree/picture.hpp"

namespace triglot::workbench::call_tree {

enum class Results : std::uint8_t { Below, Beside };

// For each node: whether an earlier call had the same arguments and the same result.
std::vector<bool> find_repeats(const CallTree& tree);

// One box for each shown node, in the same order.
std::vector<Box> boxes_of(const CallTree& tree, const ShownTree& shown, const std::vector<bool>& repeats,
                          const CallStyle& style, Results results);

}  // namespace triglot::workbench::call_tree
