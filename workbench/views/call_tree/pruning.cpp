#include "workbench/views/call_tree/pruning.hpp"

#include <algorithm>
#include <set>

namespace triglot::workbench::call_tree {
namespace {

using Names = std::set<std::string_view>;

constexpr std::size_t most_names = 20;  // More than a line has room for.

Names recursive_procedures(const CallTree& tree, Recursion recursion) {
    Names names;
    for (const Node& parent : tree) {
        const Node* before = &parent;
        std::size_t branches = 0;
        for (const Index index : parent.children) {
            const Node& child = tree[index];
            const Node& caller = child.link == Link::TailOfSibling ? *before : parent;
            before = &child;
            if (child.kind != Kind::Call || child.call.name != caller.call.name) continue;
            if (&caller == &parent) ++branches;
            if (recursion == Recursion::Any || (&caller == &parent && branches > 1))
                names.insert(child.call.name);
        }
    }
    return names;
}

// For each node: whether it and all under it are calls of other procedures than these.
std::vector<bool> branches_without(const Names& names, const CallTree& tree) {
    std::vector<bool> is_without(tree.size());
    for (Index index = tree.size(); index-- > 0;) {
        const Node& node = tree[index];
        is_without[index] =
            node.kind == Kind::Call && !names.contains(node.call.name) &&
            std::ranges::all_of(node.children, [&](Index child) -> bool { return is_without[child]; });
    }
    return is_without;
}

// Returns how many calls there are in these branches.
std::uint64_t note_branches(const CallTree& tree, std::vector<Index> nodes, PrunedNames& pruned) {
    std::uint64_t calls = 0;
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        const Node& node = tree[nodes[next]];
        calls += 1 + node.pruned;
        if (pruned.size() < most_names && std::ranges::count(pruned, node.call.name) == 0)
            pruned.push_back(node.call.name);
        nodes.insert(nodes.end(), node.children.begin(), node.children.end());
    }
    return calls;
}

// A chain of tail calls goes or stays as one.
template <class Test>
void remove_children(CallTree& tree, Node& parent, Test is_unwanted, PrunedNames& pruned) {
    const auto starts_chain = [&](Index index) { return tree[index].link != Link::TailOfSibling; };
    std::vector<Index> kept;
    for (auto first = parent.children.begin(); first != parent.children.end();) {
        const auto end = std::find_if(first + 1, parent.children.end(), starts_chain);
        if (std::all_of(first, end, is_unwanted)) {
            parent.pruned += note_branches(tree, {first, end}, pruned);
        } else {
            kept.insert(kept.end(), first, end);
        }
        first = end;
    }
    parent.children = std::move(kept);
}

}  // namespace

void remove_setting_up(CallTree& tree, PrunedNames& pruned) {
    const auto is_more_than_one_call = [&](Index call) {
        return !tree[call].children.empty() || tree[call].link != Link::Child;
    };
    const auto only_makes_procedure = [&](Index call) {
        return tree[call].kind == Kind::Call && tree[call].gives_procedure && tree[call].children.empty();
    };
    if (std::ranges::any_of(tree[root].children, is_more_than_one_call))
        remove_children(tree, tree[root], only_makes_procedure, pruned);
}

void remove_output(CallTree& tree) {
    for (Node& node : tree)
        std::erase_if(node.children, [&](Index child) { return tree[child].kind == Kind::Output; });
}

void remove_helpers(CallTree& tree, Recursion recursion, PrunedNames& pruned) {
    const Names recursive = recursive_procedures(tree, recursion);
    const std::vector<bool> is_helper = branches_without(recursive, tree);
    for (Node& node : tree) {
        if (recursive.contains(node.call.name))
            remove_children(
                tree, node, [&](Index child) { return is_helper[child]; }, pruned);
    }
}

}  // namespace triglot::workbench::call_tree
