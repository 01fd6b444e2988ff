// Finds the parts of a value that the printer must label, as in #0=(a . #0#).
#pragma once

#include <span>
#include <unordered_map>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

// The values that are printed inside this one, in order.
std::span<const Value> printed_parts(Value value);

// From the bits of each value that needs a label to its number, which is `unnumbered` at first.
using Labels = std::unordered_map<std::uint64_t, std::int64_t>;
inline constexpr std::int64_t unnumbered = -1;

enum class Labelling : std::uint8_t { Cycles, Sharing };

// Looks at no more than the first `limit` parts.
Labels find_labels(Value root, Labelling labelling, std::size_t limit);

}  // namespace triglot::scheme
