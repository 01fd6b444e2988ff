// Every call but the plain one. The callee may be a primitive or a continuation, or the wrong kind of value
// altogether. Or the instruction may be an inlined call whose operands are unusual, as when Add overflows,
// or whose built-in has been redefined.
//
// A primitive gives its result at once. A closure gives it later, by returning: see call_out.hpp. Either
// way, the instruction is then finished just as the dispatch loop would have finished it.
#pragma once

#include "common/vm/machine/slow_variables.hpp"

namespace triglot {

class SlowCalls {
public:
    SlowCalls(Interpreter& interpreter, CallStack& stack, ControlFlow& control, SlowVariables& variables)
        : interpreter_(interpreter), stack_(stack), control_(control), variables_(variables) {}

    // These carry out the current instruction.
    void perform_call(const Site& site);
    void perform_inlined(const Site& site);
    void perform_resume();
    // A short cut through perform_call, for the calls that (map car lists) makes. False if it does not apply.
    bool try_primitive_call();

    // Does what a primitive has asked for by returning Value::transfer(): see transfer.hpp.
    void follow_transfer(AfterCall after) {
        // The usual request, which Logo's `run` and Scheme's `apply` make.
        const Transfer& transfer = interpreter_.transfer();
        if (transfer.kind == Transfer::Kind::TailCall && transfer.value.is_closure()) {
            return control_.enter(transfer.value, transfer.arguments, after);
        }
        follow_other_transfer(after);
    }

private:
    void gather_arguments(const Site& site);
    void call(Value procedure, AfterCall after);
    Value invoke(const Primitive& primitive);
    void finish(Value result, AfterCall after);
    void deliver(Value result, const Site& site);
    void follow_other_transfer(AfterCall after);

    Interpreter& interpreter_;
    CallStack& stack_;
    ControlFlow& control_;
    SlowVariables& variables_;
};

}  // namespace triglot
