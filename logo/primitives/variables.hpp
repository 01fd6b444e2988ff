// While allowgetset is true, a name that is no procedure's may stand for a variable: `score` is a getter,
// which reads it, and `setscore 10` is a setter, which assigns to it.
#pragma once

#include "common/eval/call.hpp"

namespace triglot::logo {

// Whether there is such a variable, as seen from the running primitive's call. The name is folded.
bool is_getter(Call& call, Symbol name);
bool is_setter(Call& call, Symbol name);

}  // namespace triglot::logo
