// A cell holds the value of one name outside any frame. Code refers to it by address, so reading a
// global variable needs no search.
//
// A cell can also be given a value for a while, and get the old one back: see binding_stack.hpp.
// Both engines keep control state so, and the machine keeps dynamically scoped variables so too.
#pragma once

#include <cstdint>

#include "common/data/values/objects.hpp"

namespace triglot {

// Names one of the calls under way. A call's position is greater than its caller's, except that a tail
// call takes over its caller's position. The textbook engine uses the depth of the call, and the
// machine its place on the stack, so only compare positions: do not count with them.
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
    Position owner = no_position;  // The call that bound it last, if it is on the binding stack.

    // The machine may give a name two more cells.
    //
    // When `value` is Value::indirect(), the name may be bound in a frame, and this cell says more. Under
    // dynamic scope it holds the newest Binding. Under lexical scope, after `eval` has defined the name in
    // some frame, it holds the global value, for any search of the frames that finds nothing.
    Cell* indirection = nullptr;
    // For Logo under lexical scope, where `thing "x` must find a local x, so a register will not do. Local
    // variables of this name are bound in this cell, and each is seen only by the call that is its owner.
    Cell* named_local = nullptr;
    Cell* companion_of = nullptr;  // From either of those two, back to the name's own cell.

    Symbol name;
    Visibility visibility = Visibility::Program;

    bool is_named_local = false;    // It is another cell's named_local.
    bool built_in = false;          // It holds what the language gave it.
    bool changeable = false;        // Some code can assign to it or bind it dynamically.
    bool inlined = false;           // Some compiled code relies on its being built in and not changeable.
    bool bound_in_frames = false;   // If not, no search of frames can find it.
    bool defined_in_frame = false;  // By `eval`, so the machine must search the frames for it.
    bool defined = false;           // By the program, at `defined_at`.
    Span defined_at;
    std::int64_t late_bindings = 0;  // How many have been added to frames in use: see Frames::bind_late.
    Symbol bound_by;  // A procedure that has a local variable of this name, for a hint in an error.
};

}  // namespace triglot
