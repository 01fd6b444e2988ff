// Every table of Scheme's primitives. A name that starts with % is private to the library.
#pragma once

#include "common/eval/primitive_table.hpp"

namespace triglot::scheme {

Primitives equivalence_primitives();
Primitives number_primitives();
Primitives arithmetic_primitives();
Primitives integer_primitives();
Primitives number_function_primitives();
Primitives pair_primitives();
Primitives list_primitives();
Primitives library_support_primitives();
Primitives association_primitives();
Primitives symbol_primitives();
Primitives character_primitives();
Primitives string_primitives();
Primitives string_search_primitives();
Primitives vector_primitives();
Primitives bytevector_primitives();
Primitives hash_table_primitives();
Primitives port_primitives();
Primitives input_primitives();
Primitives output_primitives();
Primitives system_primitives();
Primitives word_primitives();
Primitives word_arithmetic_primitives();
Primitives turtle_primitives();
Primitives picture_primitives();
Primitives control_primitives();
Primitives error_primitives();
Primitives evaluation_primitives();
Primitives loading_primitives();
Primitives macro_primitives();
Primitives racket_support_primitives();
Primitives racket_list_primitives();

inline constexpr PrimitiveTable primitive_tables[] = {
    {"equivalence", equivalence_primitives},
    {"numbers", number_primitives},
    {"numbers", arithmetic_primitives},
    {"numbers", integer_primitives},
    {"numbers", number_function_primitives},
    {"lists", pair_primitives},
    {"lists", list_primitives},
    {"lists", library_support_primitives},
    {"tables", association_primitives},
    {"tables", hash_table_primitives},
    {"symbols", symbol_primitives},
    {"characters", character_primitives},
    {"strings", string_primitives},
    {"strings", string_search_primitives},
    {"vectors", vector_primitives},
    {"bytevectors", bytevector_primitives},
    {"ports", port_primitives},
    {"ports", input_primitives},
    {"ports", output_primitives},
    {"system", system_primitives},
    {"words", word_primitives},
    {"turtle", turtle_primitives},
    {"pictures", picture_primitives},
    {"control", control_primitives},
    {"errors", error_primitives},
    {"evaluation", evaluation_primitives},
    {"evaluation", loading_primitives},
    {"macros", macro_primitives},
    {"dialects", racket_support_primitives},
};

// The topic of each of these is the folder of the dialect that has it.
inline constexpr PrimitiveTable dialect_primitive_tables[] = {{"racket", racket_list_primitives},
                                                              {"simply", word_arithmetic_primitives}};

}  // namespace triglot::scheme
