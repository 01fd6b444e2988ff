// Holds a call tree while it grows, and keeps it to a bounded size however long the run is.
//
// A picture of a big tree shows its top levels, but a run goes depth first. So each level has a quota of
// its own, which the deep levels of the first branch cannot use up. What finds no room is only counted.
#pragma once

#include <array>

#include "workbench/views/call_tree/call_tree.hpp"

namespace triglot::workbench {

class TreeStore {
public:
    using Index = call_tree::Index;
    using Node = call_tree::Node;

    explicit TreeStore(std::optional<std::uint64_t> max_calls)
        : calls_left_(max_calls.value_or(UINT64_MAX)) {}

    Node& operator[](Index index) { return tree_[index]; }
    bool has_room_under(Index parent) const;
    Index add(Index parent, Node node);
    // Counts what had no room. Returns the node that holds the count, under which there is never room.
    Index count_under(Index parent, call_tree::Link link, call_tree::Tally tally);

    call_tree::CallTree finish() && { return std::move(tree_); }

private:
    static constexpr std::size_t deep = 16;  // From this level on, all share one quota.

    call_tree::CallTree tree_ = {Node()};
    std::vector<std::size_t> levels_ = {0};        // Of each node's children, but no more than `deep`.
    std::array<std::size_t, deep + 1> used_ = {};  // At each level, since the last call from top level.
    std::uint64_t calls_left_;
};

}  // namespace triglot::workbench
