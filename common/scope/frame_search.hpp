// Searches parent links, for a policy whose bindings are not mirrored in cells.
//
// Under such a policy a deep recursion can make a chain as long as itself. So a long search leaves
// its answer at some of the frames that it passed, and the next one stops there.
#pragma once

#include <map>

#include "common/scope/frame.hpp"

namespace triglot {

class FrameSearch {
public:
    std::optional<Binding> find(Frame start, const Cell& name);

    // The answers are out of date once bindings have moved, or a frame has gained one.
    void forget() { answers_.clear(); }

private:
    std::map<std::pair<std::int64_t, const Cell*>, std::optional<Binding>> answers_;
};

}  // namespace triglot
