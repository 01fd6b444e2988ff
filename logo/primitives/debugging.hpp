// What `trace` and `step` print. Each of these does nothing unless the name has been marked.
#pragma once

#include "common/data/values/objects.hpp"
#include "logo/runtime/runtime.hpp"

namespace triglot::logo {

void report_assignment(Runtime& runtime, Symbol variable, Value value);
void report_property(Runtime& runtime, Symbol list, Value property, Value value);
void report_shadowing(Runtime& runtime, Symbol variable);

}  // namespace triglot::logo
