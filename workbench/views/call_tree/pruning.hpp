// Takes out of a call tree what its picture can best do without. Nodes are only unlinked from their parents.
#pragma once

#include "workbench/views/call_tree/call_tree.hpp"

namespace triglot::workbench::call_tree {

// Of the procedures whose calls have been taken out, so that the picture can say so.
using PrunedNames = std::vector<std::string>;

enum class Recursion : std::uint8_t { Any, Tree };

// Top-level calls that only make a procedure, such as that of `memoize`, if there is a real tree beside them.
void remove_setting_up(CallTree& tree, PrunedNames& pruned);
void remove_output(CallTree& tree);
// What a procedure with that kind of recursion calls on the side: `first-denomination` in `count-change`,
// or `merge` in a merge sort.
void remove_helpers(CallTree& tree, Recursion recursion, PrunedNames& pruned);

}  // namespace triglot::workbench::call_tree
