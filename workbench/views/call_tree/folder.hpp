// Folds a call tree to any size, and counts what each fold hides.
//
// The nodes are put in the order in which a reader would want them: level by level from the top, but with
// the two ends of a long row or of a long linear recursion before its middle. A folded tree shows the first
// so many of that order.
#pragma once

#include "workbench/views/call_tree/call_tree.hpp"

namespace triglot::workbench::call_tree {

struct ShownNode {
    Index node = nowhere;  // In the whole tree. Nowhere for a gap, which stands for hidden calls.
    Link link = Link::Child;
    Tally hidden = {};             // In the gap, or under the node.
    std::uint64_t pruned = 0;      // The node's pruned calls, unless they are among the hidden.
    Index end_of_chain = nowhere;  // The call in a gap that has the result of the tail calls before it.
    std::vector<Index> children = {};
};

// As in a CallTree, the first is the run, and a node comes after its parent.
using ShownTree = std::vector<ShownNode>;

class Folder {
public:
    explicit Folder(const CallTree& tree);

    // The numbers of nodes that it makes sense to show, in rising order. The last is all of them.
    const std::vector<std::size_t>& sizes() const { return sizes_; }
    ShownTree fold_to(std::size_t size) const;

private:
    void add_up();
    std::vector<std::size_t> ranks() const;
    void put_in_order();
    Index next_of_recursion(Index index) const;
    void show_children(ShownTree& shown, Index parent, std::size_t size) const;

    const CallTree& tree_;
    std::vector<Tally> totals_;        // Of each node and all that is under it.
    std::vector<Index> next_;          // The one child that a linear recursion goes on in, or nowhere.
    std::vector<std::size_t> places_;  // In the order. Nowhere for what is never shown as itself.
    std::vector<std::size_t> sizes_;
};

}  // namespace triglot::workbench::call_tree
