// What lowering has to know about one Logo session.
#pragma once

#include "logo/lowering/control_state.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

// Whose code is being lowered.
//
// The library is transparent: a program cannot tell that `map` is written in Logo. The library's variables
// are private, so its :data does not hide the program's :data from a template. Its calls are not the
// "running procedure" that `local`, `stop` and `output` act on. And the names in its code mean the original
// built-ins, whatever the program has defined.
enum class CodeKind : std::uint8_t { Program, Library };

struct LoweringContext {
    Interpreter& interpreter;
    BuiltIns& built_ins;
    Workspace& workspace;
    const ControlState& control;

    Heap& heap() const { return interpreter.heap(); }
};

}  // namespace triglot::logo
