// The tables of primitives, one for each topic. A name that starts with % is private to the library.
#pragma once

#include "common/eval/primitive_table.hpp"

namespace triglot::logo {

Primitives constructor_primitives();
Primitives selector_primitives();
Primitives mutator_primitives();
Primitives predicate_primitives();
Primitives query_primitives();
Primitives communication_primitives();
Primitives file_primitives();
Primitives arithmetic_primitives();  // The infix operators are other names of these.
Primitives mathematics_primitives();
Primitives bitwise_primitives();
Primitives property_list_primitives();
Primitives motion_primitives();
Primitives pen_primitives();
Primitives screen_primitives();
Primitives variable_primitives();
Primitives control_support_primitives();

// These run none of the program's code, and change no definition.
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
    {"Variables", variable_primitives},
    {"Control", control_support_primitives},
};

Primitives running_primitives();
Primitives catching_primitives();
Primitives template_primitives();
Primitives backquote_primitives();
Primitives procedure_primitives();
Primitives contents_primitives();
Primitives saving_primitives();
Primitives loading_primitives();
Primitives debugging_primitives();

// These may do either, or look at the control state, so they are opaque: see Meaning::opaque.
inline constexpr PrimitiveTable opaque_primitive_tables[] = {
    {"Control", running_primitives},      {"Control", catching_primitives},
    {"Templates", template_primitives},   {"Control", backquote_primitives},
    {"Procedures", procedure_primitives}, {"The workspace", contents_primitives},
    {"The workspace", saving_primitives}, {"The workspace", loading_primitives},
    {"Debugging", debugging_primitives},
};

}  // namespace triglot::logo
