// What `trace` and `step` print. Each of these does nothing unless the name is traced or stepped.
#pragma once

#include "common/data/values/objects.hpp"
#include "logo/primitives/context.hpp"

namespace triglot::logo {

void report_assignment(PrimitiveContext& context, Symbol variable, Value value);
void report_property(PrimitiveContext& context, Symbol list, Value property, Value value);
void report_shadowing(PrimitiveContext& context, Symbol variable);

}  // namespace triglot::logo
