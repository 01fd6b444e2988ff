// How a primitive sends control somewhere other than back to its caller.
//
// A primitive never calls a procedure itself, because a continuation could not capture the C++ stack.
// So `apply`, say, fills in the interpreter's Transfer and returns Value::transfer(). The engine sees
// that result, and makes the call. Primitives do this through the methods of Call.
#pragma once

#include <vector>

#include "common/scope/cell.hpp"

namespace triglot {

struct Transfer {
    enum class Kind : std::uint8_t {
        TailCall,              // Call `value` on `arguments`.
        CallWithContinuation,  // Call `value` on the current continuation.
        CallWithin,            // Go to the continuation `arguments[0]`, and there call `value` on nothing.
        ReturnFrom,            // Return `value` from the call at `position`: for Logo's `throw`.
        TailCallFrom,          // Make the call at `position` call `value` on `arguments`: for Logo's `goto`.
    };

    Kind kind = Kind::TailCall;
    Value value;
    Position position = no_position;
    std::vector<Value> arguments;
};

// A view of an object of Type::Continuation: the rest of a computation, as a program can hold it.
struct CapturedContinuation {
    Value object;

    Value stack() const { return object.slot(0); }  // In the engine's own form.
    Position position() const { return object.slot(1).as_small(); }
    Value bindings() const { return object.slot(2); }  // From BindingStack::snapshot.
    std::int64_t run_number() const { return object.slot(3).as_small(); }
};

}  // namespace triglot
