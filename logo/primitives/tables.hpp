// The tables of primitives, one for each topic. A name that starts with % is private to the library.
#pragma once

#include <span>
#include <string_view>

#include "common/eval/primitive.hpp"

namespace triglot::logo {

std::span<const Primitive> constructor_primitives();
std::span<const Primitive> selector_primitives();
std::span<const Primitive> mutator_primitives();
std::span<const Primitive> predicate_primitives();
std::span<const Primitive> query_primitives();
std::span<const Primitive> communication_primitives();
std::span<const Primitive> file_primitives();
std::span<const Primitive> arithmetic_primitives();  // The infix operators are other names of these.
std::span<const Primitive> mathematics_primitives();
std::span<const Primitive> bitwise_primitives();
std::span<const Primitive> property_list_primitives();
std::span<const Primitive> motion_primitives();
std::span<const Primitive> pen_primitives();
std::span<const Primitive> screen_primitives();

struct PrimitiveTable {
    std::string_view topic;
    std::span<const Primitive> (*primitives)();
};

inline constexpr PrimitiveTable primitive_tables[] = {
    {"Making words, lists and arrays", constructor_primitives},
    {"Taking them apart", selector_primitives},
    {"Changing them", mutator_primitives},
    {"Testing them", predicate_primitives},
    {"Counting and converting", query_primitives},
    {"Printing and reading", communication_primitives},
    {"Files", file_primitives},
    {"Arithmetic", arithmetic_primitives},
    {"Functions and random numbers", mathematics_primitives},
    {"Bits", bitwise_primitives},
    {"Property lists", property_list_primitives},
    {"Moving the turtle", motion_primitives},
    {"Pen and colour", pen_primitives},
    {"The screen", screen_primitives},
};

}  // namespace triglot::logo
