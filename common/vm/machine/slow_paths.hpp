// Where the dispatch loop goes with any instruction, or any case of one, that it does not handle itself.
//
// It finds out from the instruction's site what has to be done. Most of that is then handed on, to
// slow_calls.hpp or slow_variables.hpp.
#pragma once

#include "common/vm/machine/slow_calls.hpp"

namespace triglot {

class SlowPaths {
public:
    SlowPaths(Interpreter& interpreter, CallStack& stack, const Stubs& stubs, ControlFlow& control,
              MachineVariables& machine_variables, Linker& linker)
        : variables(interpreter, stack, machine_variables, control, linker),
          calls(interpreter, stack, control, variables),
          interpreter_(interpreter),
          stack_(stack),
          stubs_(stubs),
          control_(control),
          machine_variables_(machine_variables) {}

    // Carries out the stack's current instruction. Gives false if that ends the run.
    bool perform();

    SlowVariables variables;
    SlowCalls calls;

private:
    bool perform_underflow();
    void perform_opcode(const Site& site);
    void prepare_return(Value result);
    void perform_exit(Value result);

    Interpreter& interpreter_;
    CallStack& stack_;
    const Stubs& stubs_;
    ControlFlow& control_;
    MachineVariables& machine_variables_;
};

}  // namespace triglot
