// The cell of one global name. Compiled code refers to it by address, so reading it is one load.
//
// Under dynamic scope the same cell holds the name's newest binding: see binding_stack.hpp.
#pragma once

#include "common/data/values/objects.hpp"

namespace triglot {

// Where a call's frame lies, counted in words from the bottom of the whole stack. A tail call keeps
// its caller's position, so one position stands for a chain of tail calls.
using Position = std::int64_t;
inline constexpr Position no_position = -1;

enum class Visibility : std::uint8_t {
    // A variable of the user's program: the policy applies to it, and the views see it.
    Program,
    // A library's own name, control state, or anything else that no policy and no view touches.
    // Its `value` may be read directly.
    Hidden,
};

struct Cell {
    Value value = Value::unbound();
    Position owner = no_position;  // Of the newest dynamic binding.
    // A second cell for the same name. While `value` is Value::indirect(), the twin holds the Binding
    // in a frame that stands for the name. In fast lexical code it holds a local variable that is
    // reached by name.
    Cell* twin = nullptr;

    Symbol name;
    Visibility visibility = Visibility::Program;
    bool built_in = false;         // It holds what the language gave it.
    bool changeable = false;       // Some code can assign to it or bind it dynamically.
    bool inlined = false;          // Some code relies on its being built in and not changeable.
    bool bound_in_frames = false;  // If not, no search of frames can find it.
    bool defined = false;          // By the program, at `defined_at`.
    Span defined_at;
    Symbol bound_by;  // A procedure that has a local variable of this name, for a hint in an error.
};

}  // namespace triglot
