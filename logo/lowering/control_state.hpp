// Control state: what `repcount`, `?`, `#`, `test` and `catch` remember.
//
// In `repeat 4 [side]`, the procedure side may ask for `repcount`, and it gets the count of the loop that
// called it. That is so even under lexical scope. So these are not Logo variables, to which the scope policy
// applies. They are hidden cells, which lowered code and the library bind dynamically with core::FluidLet.
#pragma once

#include <vector>

#include "common/eval/interpreter.hpp"

namespace triglot::logo {

struct ControlState {
    explicit ControlState(Interpreter& interpreter);

    // By the name that the library uses, such as %iteration. Null for any other name.
    Cell* find(Symbol name) const;

    std::vector<Cell*> cells;

    Cell& repeat_count;  // -1 outside any repeat.
    Cell& open_fills;    // How many calls of `filled` are under way.
    Cell& open_asks;     // How many calls of `ask` are.
    // Each of these is the empty list while there is none.
    Cell& slots;         // The data of the innermost template with question marks.
    Cell& iteration;     // The progress of the innermost map, foreach or the like: see templates.cpp.
    Cell& baskets;       // ?in and ?out: the in basket and out basket of `transfer`.
    Cell& test;          // True or false.
    Cell& catchers;      // Innermost first: see catching.cpp.
    Cell& traced_calls;  // One member for each traced call that is under way.
    Cell& open_scripts;  // The files that are being loaded.

private:
    Cell& add(Interpreter& interpreter, std::string_view name, Value value = Value::empty_list());
};

}  // namespace triglot::logo
