// Decides what becomes of an error: a `catch "error`, the instructions in `erract`, or neither.
#pragma once

#include <optional>
#include <utility>

#include "common/data/values/value.hpp"
#include "common/source/error.hpp"

namespace triglot::logo {

class Logo;

// See Language::find_handler.
std::optional<std::pair<Value, Value>> find_error_handler(Logo& logo, Error& error);

}  // namespace triglot::logo
