// How a view watches the very cycle of the textbook engine: each eval, each apply, and each value.
//
// An eval is over when a value is handed to the continuation that it began with. So each event comes with
// its continuation, which the observer can compare with those that it has kept in a root.
#pragma once

#include <span>

#include "common/core/expression.hpp"
#include "common/scope/frame.hpp"

namespace triglot {

class CycleObserver {
public:
    struct Rest {
        Value continuation;  // Only to be compared.
        Position depth;      // How many calls are under way.
        bool is_return;      // All that remains of the newest one is to return.
    };

    virtual ~CycleObserver() = default;

    // Each comes before its step. The first two are for the program's own code, and for calls of it.
    virtual void on_eval(const core::Expression& expression, Frame frame, Rest rest) = 0;
    virtual void on_call(Value procedure, std::span<const Value> arguments, Span call, Rest rest) = 0;
    virtual void on_value(Value value, Rest rest) = 0;
};

}  // namespace triglot
