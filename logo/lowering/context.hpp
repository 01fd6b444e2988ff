// What lowering has to know about one Logo session.
#pragma once

#include "logo/lowering/control_state.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

struct LoweringContext {
    Interpreter& interpreter;
    BuiltIns& built_ins;
    Workspace& workspace;
    const ControlState& control;

    Heap& heap() const { return interpreter.heap(); }
};

}  // namespace triglot::logo
