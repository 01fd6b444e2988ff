// In the framed form, a call or a `let` makes a real frame (scope/frame.hpp), as the textbook does. Its
// layout tells the OpenFrame instruction which frame to extend, and which registers hold the variables.
#pragma once

#include <vector>

#include "common/vm/bytecode/instruction.hpp"

namespace triglot {

struct FrameLayout {
    struct Variable {
        Register place;
        Cell* cell;
        Span span;
    };
    enum class Role : std::uint8_t {
        Call,         // The policy chooses the parent.
        Implicit,     // Likewise, but it is a block, and there is no frame without variables.
        Block,        // Extends the current frame.
        Definitions,  // Adds to the current frame.
    };

    bool asks_policy() const { return role == Role::Call || role == Role::Implicit; }

    Role role;
    bool in_tail_position;  // If not, a CloseFrame follows.
    bool mirrored;          // Each name's cell also leads to its binding: see Cell::indirection.
    std::vector<Variable> variables = {};
};

}  // namespace triglot
