// Reads, assigns and defines a variable when one load or store is not enough: it has no value yet, it is in
// a frame, its name is computed, or `amb` must be able to undo the change.
#pragma once

#include "common/vm/machine/control_flow.hpp"
#include "common/vm/machine/machine_variables.hpp"

namespace triglot {

class SlowVariables {
public:
    SlowVariables(Interpreter& interpreter, const CallStack& stack, MachineVariables& variables,
                  ControlFlow& control, Linker& linker)
        : interpreter_(interpreter),
          stack_(stack),
          variables_(variables),
          control_(control),
          linker_(linker) {}

    // Gives nothing if it has started a call that loads the name. The instruction will then run again.
    std::optional<Value> read(Cell& cell, const Site& site);
    void write(Cell& cell, Value value, const Site& site);
    void define(Cell& cell, Value value, const Site& site);

    // For a local variable. `box` is its box or its Binding.
    Value read_local(Value box, const Site& site);
    void write_local(Value box, Value value, const Site& site);

    // For Logo's `thing`, `make` and `local`.
    Place find_by_name(Cell& name);
    void declare_local(Cell& name, Value value);

private:
    Place locate(Cell& cell, const Site& site);
    Place locate_local(Value box, const Site& site);

    Interpreter& interpreter_;
    const CallStack& stack_;
    MachineVariables& variables_;
    ControlFlow& control_;
    Linker& linker_;
};

}  // namespace triglot
