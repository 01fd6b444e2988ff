// Calculator's four operators. Each has a name and a symbol, and an error repeats the one that was used.
#pragma once

#include <span>
#include <string_view>

#include "common/eval/primitive.hpp"

namespace triglot::calculator {

// Each name is followed by its symbol.
std::span<const Primitive> operators();
const Primitive* find_operator(std::string_view spelling);  // Null if there is none.

// The lecture notes' calc_apply. It never collects, and its errors have no place.
Value apply_operator(Heap& heap, const Primitive& operation, std::span<const Value> arguments);

}  // namespace triglot::calculator
