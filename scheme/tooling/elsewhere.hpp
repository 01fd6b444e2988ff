// For a name that is unbound here: another module, or another dialect, that has it.
#pragma once

#include <optional>
#include <string>

#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// The text of a note, if there is anything to say.
std::optional<std::string> where_else_name_is(Driver& driver, const Namespace& top_level, Symbol name);

}  // namespace triglot::scheme
