// Control state: what `repcount`, `?`, `#`, `test` and `catch` remember. It follows the chain of calls
// under every scope policy, so it lives in hidden cells that FluidLet binds.
#pragma once

#include <vector>

#include "common/eval/interpreter.hpp"

namespace triglot::logo {

struct ControlState {
    explicit ControlState(Interpreter& interpreter);

    // By the name that the library uses, such as %walk. Null for any other name.
    Cell* find(Symbol name) const;

    std::vector<Cell*> cells;

    Cell& repeat_count;  // -1 outside any repeat.
    // Each of these is the empty list while there is none.
    Cell& slots;         // The data of the innermost template with question marks.
    Cell& walk;          // The progress of the innermost map, foreach or the like: see templates.cpp.
    Cell& baskets;       // ?in and ?out, during a transfer.
    Cell& test;          // True or false.
    Cell& catchers;      // Innermost first: see catching.cpp.
    Cell& traced_calls;  // One member for each traced call that is under way.
    Cell& open_scripts;  // The files that are being loaded.

private:
    Cell& add(Interpreter& interpreter, std::string_view name, Value value = Value::empty_list());
};

}  // namespace triglot::logo
