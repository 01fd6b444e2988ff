// The model of a call tree: which call made which, and what each gave.
//
// A tail call takes its caller's place, so it is its caller's next sibling and not its child. That is what
// makes an iterative process flat. On its way to a picture, a tree is folded (folder.hpp), put into boxes
// (boxes.hpp) and laid out (layout.hpp), until it fits a slide (slide.hpp).
#pragma once

#include "workbench/views/written_call.hpp"

namespace triglot::workbench::call_tree {

using Index = std::size_t;
inline constexpr Index root = 0;  // Stands for the run. Its children are the calls at top level.
inline constexpr Index nowhere = static_cast<Index>(-1);

enum class Kind : std::uint8_t {
    Call,
    Resumed,  // A continuation came back into a call that is not in the tree.
    Choice,   // What followed a choice of a search is under it.
    Output,
    More,  // Stands for calls and choices that are only counted.
};

enum class Link : std::uint8_t {
    Child,
    TailOfSibling,
    // Tree recursion such as `hanoi` ends in a tail call too. That one is a child, so the tree keeps its
    // shape.
    TailOfParent,
};

struct Tally {
    std::uint64_t calls = 0;
    std::uint64_t choices = 0;

    bool is_empty() const { return calls == 0 && choices == 0; }
    void add(Tally other) { *this = {calls + other.calls, choices + other.choices}; }
    Tally without(Tally part) const { return {calls - part.calls, choices - part.choices}; }
};

struct Node {
    Kind kind = Kind::Call;
    Link link = Link::Child;
    WrittenCall call = {};
    std::string text = {};  // The output, or the expression that made the choice.
    // A continuation can make a call return more than once. For a choice, this says what was chosen.
    std::vector<std::string> results = {};
    bool has_failed = false;  // A call was left without a result, or a choice led to a backtrack.
    bool gives_procedure = false;
    Tally tally = {};          // Of this node alone.
    std::uint64_t pruned = 0;  // Calls that were under it, and have been taken out.
    Index parent = nowhere;
    std::vector<Index> children = {};
};

// A node comes after its parent. So a loop from the last to the first meets children first, and nothing
// needs to recurse.
using CallTree = std::vector<Node>;

}  // namespace triglot::workbench::call_tree
