// Decides what becomes of an error: a `catch "error`, the instructions in `erract`, or neither.
#pragma once

#include <optional>
#include <utility>

#include "common/data/values/value.hpp"
#include "common/source/error.hpp"
#include "logo/primitives/context.hpp"

namespace triglot::logo {

// The procedure that the engine should call where the error happened, and its one argument.
std::optional<std::pair<Value, Value>> find_error_handler(PrimitiveContext& context, Error& error);

}  // namespace triglot::logo
