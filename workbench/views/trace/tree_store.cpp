#include "workbench/views/trace/tree_store.hpp"

#include <algorithm>

namespace triglot::workbench {
namespace {

using namespace call_tree;

constexpr std::size_t most_nodes = 40'000;
constexpr std::size_t level_quota = 1200;
constexpr std::size_t deep_quota = 4000;
// One long row must not leave the other calls of its level with no children at all.
constexpr std::size_t first_children = 4;
constexpr std::size_t reserve_for_first_children = 300;

}  // namespace

bool TreeStore::has_room_under(Index parent) const {
    const Node& node = tree_[parent];
    if (node.kind == Kind::More || calls_left_ == 0) return false;
    if (!node.children.empty() && tree_[node.children.back()].kind == Kind::More) return false;
    if (parent == root) return node.children.size() < level_quota;
    const std::size_t level = levels_[parent];
    const std::size_t reserve = node.children.size() < first_children ? reserve_for_first_children : 0;
    return tree_.size() < most_nodes && used_[level] < (level == deep ? deep_quota : level_quota + reserve);
}

Index TreeStore::add(Index parent, Node node) {
    if (node.kind == Kind::Call) --calls_left_;
    if (parent == root && node.link == Link::Child) used_ = {};
    ++used_[levels_[parent]];
    levels_.push_back(std::min(levels_[parent] + 1, deep));
    node.parent = parent;
    tree_.push_back(std::move(node));
    tree_[parent].children.push_back(tree_.size() - 1);
    return tree_.size() - 1;
}

Index TreeStore::count_under(Index parent, Link link, Tally tally) {
    Index more = parent;
    if (tree_[more].kind != Kind::More && !tree_[parent].children.empty())
        more = tree_[parent].children.back();
    if (tree_[more].kind != Kind::More) more = add(parent, {.kind = Kind::More, .link = link});
    tree_[more].tally.add(tally);
    return more;
}

}  // namespace triglot::workbench
