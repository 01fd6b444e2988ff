// Decides what becomes of an error: a `catch "error`, the instructions in `erract`, or neither.
#pragma once

#include <optional>
#include <utility>

#include "common/data/values/value.hpp"
#include "common/source/error.hpp"
#include "logo/runtime/runtime.hpp"

namespace triglot::logo {

// See Language::find_handler.
std::optional<std::pair<Value, Value>> find_error_handler(Runtime& runtime, Error& error);

}  // namespace triglot::logo
