#include "workbench/views/call_tree/folder.hpp"

#include <algorithm>

namespace triglot::workbench::call_tree {
namespace {

constexpr std::size_t siblings_per_rank = 4;
constexpr std::size_t shortest_long_recursion = 8;

// The start of a row says more than its end, so it gets twice the room.
std::size_t distance_from_ends(std::size_t position, std::size_t count, bool end_is_known) {
    return end_is_known ? std::min(position, 2 * (count - 1 - position) + 1) : position;
}

}  // namespace

Folder::Folder(const CallTree& tree)
    : tree_(tree), totals_(tree.size()), next_(tree.size(), nowhere), places_(tree.size(), nowhere) {
    add_up();
    put_in_order();
}

void Folder::add_up() {
    for (Index index = tree_.size(); index-- > 0;) {
        totals_[index] = tree_[index].tally;
        totals_[index].calls += tree_[index].pruned;
        for (const Index child : tree_[index].children) totals_[index].add(totals_[child]);
        if (index != root) next_[index] = next_of_recursion(index);
    }
}

Index Folder::next_of_recursion(Index index) const {
    const Node& node = tree_[index];
    if (node.children.size() == 1) return node.children.front();
    const auto is_recursive = [&](Index child) {
        return tree_[child].kind == Kind::Call && tree_[child].call.name == node.call.name;
    };
    if (std::ranges::count_if(node.children, is_recursive) != 1) return nowhere;
    return *std::ranges::find_if(node.children, is_recursive);
}

// A node's rank is its depth, raised in the middle of a row and lowered at the end of a recursion.
std::vector<std::size_t> Folder::ranks() const {
    std::vector<std::size_t> ranks(tree_.size(), nowhere);
    ranks[root] = 0;
    for (Index index = 0; index < tree_.size(); ++index) {
        const Node& node = tree_[index];
        if (ranks[index] == nowhere || node.children.empty()) continue;
        const bool end_is_known = tree_[node.children.back()].kind != Kind::More;
        for (std::size_t position = 0; position < node.children.size(); ++position) {
            const Index child = node.children[position];
            if (tree_[child].kind == Kind::More) continue;
            const std::size_t distance = distance_from_ends(position, node.children.size(), end_is_known);
            ranks[child] = std::min(ranks[child], ranks[index] + 1 + distance / siblings_per_rank);
        }
        if (index == root || next_[node.parent] == index) continue;
        std::vector<Index> recursion;
        for (Index call = index; call != nowhere; call = next_[call]) recursion.push_back(call);
        // If it ends in a count, or branches into a tree, there is no base case to show.
        if (recursion.size() < shortest_long_recursion || tree_[recursion.back()].kind == Kind::More ||
            totals_[recursion.back()].calls > recursion.size())
            continue;
        for (std::size_t position = 1; position < recursion.size(); ++position)
            ranks[recursion[position]] = ranks[index] + distance_from_ends(position, recursion.size(), true);
    }
    return ranks;
}

void Folder::put_in_order() {
    const std::vector<std::size_t> rank = ranks();
    const auto group_of = [&](Index index) { return std::pair(rank[index], tree_[index].parent); };
    std::vector<Index> order;
    for (Index index = root + 1; index < tree_.size(); ++index) {
        if (rank[index] != nowhere) order.push_back(index);
    }
    std::ranges::stable_sort(order, {}, group_of);
    for (std::size_t place = 0; place < order.size(); ++place) {
        places_[order[place]] = place;
        // Siblings of one rank are shown together, or not at all.
        if (place > 0 && group_of(order[place]) != group_of(order[place - 1])) sizes_.push_back(place);
    }
    sizes_.push_back(order.size());
}

ShownTree Folder::fold_to(std::size_t size) const {
    ShownTree shown = {{root}};
    for (Index index = 0; index < shown.size(); ++index) {
        if (shown[index].node != nowhere) show_children(shown, index, size);
    }
    return shown;
}

void Folder::show_children(ShownTree& shown, Index parent, std::size_t size) const {
    const auto is_shown = [&](Index index) { return places_[index] < size; };
    const auto add = [&](Index under, ShownNode node) {
        shown[under].children.push_back(shown.size());
        shown.push_back(std::move(node));
        return shown.size() - 1;
    };
    const Index whole = shown[parent].node;
    const std::vector<Index>& children = tree_[whole].children;
    Index shown_again = next_[whole];  // Where a recursion whose middle is hidden comes back into view.
    while (shown_again != nowhere && !is_shown(shown_again)) shown_again = next_[shown_again];
    if (whole != root && !children.empty() && shown_again == nowhere &&
        std::ranges::none_of(children, is_shown)) {
        shown[parent].hidden = totals_[whole].without(tree_[whole].tally);
        return;
    }

    shown[parent].pruned = tree_[whole].pruned;
    Index gap = nowhere;
    bool is_in_one_chain = false;
    for (const Index child : children) {
        const Link link = tree_[child].link;
        if (is_shown(child)) {
            add(parent, {child, link});
            gap = nowhere;
        } else if (child == next_[whole] && shown_again != nowhere) {
            const Index middle = add(parent, {nowhere, link, totals_[child].without(totals_[shown_again])});
            add(middle, {shown_again});
            gap = nowhere;
        } else if (!totals_[child].is_empty()) {
            if (gap == nowhere) {
                gap = add(parent, {nowhere, link});
                is_in_one_chain = true;
            }
            shown[gap].hidden.add(totals_[child]);
            // A gap that ends one chain and goes on to other calls has no result of its own.
            is_in_one_chain = is_in_one_chain && link == Link::TailOfSibling;
            if (!is_in_one_chain) shown[gap].end_of_chain = nowhere;
            if (is_in_one_chain && tree_[child].kind == Kind::Call) shown[gap].end_of_chain = child;
        }
    }
}

}  // namespace triglot::workbench::call_tree
