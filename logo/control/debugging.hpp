// What `trace` and `step` print. Each of these does nothing unless the name has been marked.
#pragma once

#include "common/data/values/objects.hpp"

namespace triglot::logo {

class Logo;

void report_assignment(Logo& logo, Symbol variable, Value value);
void report_property(Logo& logo, Symbol list, Value property, Value value);
void report_shadowing(Logo& logo, Symbol variable);

}  // namespace triglot::logo
