// Racket's printed form of each value that has no parts.
#pragma once

#include <functional>
#include <string>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

// Gives what follows the colon in #<procedure:square>, if anything does.
using ProcedureNamer = std::function<std::string(Value)>;

// With `readable`, as `write` shows it; else as `display` does. A string stops after `limit` characters.
void append_racket_atom(std::string& text, Value value, bool readable, std::size_t limit,
                        const ProcedureNamer& name_of);

// A keyword, such as #:key, is kept as a symbol of that name.
bool is_racket_keyword(Value value);

}  // namespace triglot::scheme
