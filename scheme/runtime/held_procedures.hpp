// Finds the program's own procedures inside data, which a change of scope cannot compile again.
#pragma once

#include "common/language/language.hpp"

namespace triglot::scheme {

// Whether the value is such a procedure, or reaches one through pairs, vectors, records, tables or promises.
bool holds_procedure(Value value, const Language& language);

}  // namespace triglot::scheme
