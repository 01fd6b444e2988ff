// The primitives for variables, control and the workspace. A name that starts with % is private: only
// the library and lowered code can call it.
#pragma once

#include "logo/primitives/tables.hpp"

namespace triglot::logo {

std::span<const Primitive> variable_primitives();
std::span<const Primitive> support_primitives();

inline constexpr PrimitiveTable variable_tables[] = {
    {"Variables", variable_primitives},
    {"Control", support_primitives},
};

std::span<const Primitive> running_primitives();
std::span<const Primitive> catching_primitives();
std::span<const Primitive> template_primitives();
std::span<const Primitive> backquote_primitives();
std::span<const Primitive> definition_primitives();
std::span<const Primitive> contents_primitives();
std::span<const Primitive> listing_primitives();
std::span<const Primitive> script_primitives();
std::span<const Primitive> debugging_primitives();

// These are opaque: see Meaning.
inline constexpr PrimitiveTable control_tables[] = {
    {"Control", running_primitives},       {"Control", catching_primitives},
    {"Templates", template_primitives},    {"Control", backquote_primitives},
    {"Procedures", definition_primitives}, {"The workspace", contents_primitives},
    {"The workspace", listing_primitives}, {"The workspace", script_primitives},
    {"Debugging", debugging_primitives},
};

}  // namespace triglot::logo
