// How a language lists its primitives.
//
// Each source file keeps a constant array of declarations, and has one function that gives it. The
// language lists those functions with their topics, so nothing has to register itself at start-up:
//
//     inline constexpr PrimitiveTable primitive_tables[] = {
//         {"vectors", vector_primitives},
//         {"strings", string_primitives},
//     };
#pragma once

#include <span>
#include <string_view>

#include "common/eval/primitive.hpp"

namespace triglot {

using Primitives = std::span<const Primitive>;

struct PrimitiveTable {
    std::string_view topic;  // The heading that help puts them under. Tables may share one.
    Primitives (*primitives)();
};

}  // namespace triglot
