// Chooses which frames of a computation get a box, and which are folded into "… 96 more".
#pragma once

#include "workbench/views/snapshot/call_stack.hpp"

namespace triglot::workbench::diagram {

// Every frame that an open call uses or extends, oldest first, without the global one.
// A frame that has made a tail call is used no more, but can be asked for too.
std::vector<Frame> frames_in_use(const CallStack& calls, bool with_tail_callers);

// For each of those frames, whether it is shown. A long recursion keeps its first two frames and its
// last two. The frames in `needed` are always shown.
std::vector<bool> frames_to_show(const std::vector<Frame>& frames, const std::vector<Frame>& needed);

// A block counts as its procedure's. Nothing tells whether two procedures without names are the same.
inline bool is_same_procedure(Frame left, Frame right) {
    return left.procedure_name() && left.procedure_name() == right.procedure_name();
}

// Where the frame is in a list that is oldest first.
std::optional<std::size_t> index_of(const std::vector<Frame>& frames, Frame frame);

}  // namespace triglot::workbench::diagram
