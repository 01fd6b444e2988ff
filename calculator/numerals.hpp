// Calculator's numbers are Python's: integers of any size and floats, read and printed its way.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/data/heap/heap.hpp"

namespace triglot::calculator {

// What Python's int(token) gives, or else its float(token), or else nothing.
std::optional<Value> parse_number(Heap& heap, std::string_view token);

std::string format_number(Value number);

}  // namespace triglot::calculator
