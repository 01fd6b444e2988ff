// How the views watch a run. An interpreter that has an observer runs on the textbook engine, so what
// a view shows is what eval_apply.cpp does. Library code reports nothing.
//
// A method may read anything and may throw an Error to end the run, but must not run code. The
// values and frames that it is shown move at the next collection: keep their numbers, or a root.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "common/scope/frame.hpp"

namespace triglot {

class CycleObserver;
struct Primitive;

// One use of a variable.
struct Access {
    enum class Action : std::uint8_t { Read, Assign, Define };

    Action action;
    Span span;
    const Cell& name;
    Frame from;                      // Where the search starts. Parent links lead on from here.
    std::optional<Binding> binding;  // What it found; nothing if the name is global or unbound.
    Value value;                     // Before this access. A marker if there is none.
    Value new_value;                 // For Assign and Define.
};

class Observer {
public:
    virtual ~Observer() = default;

    // A call, conditional, assignment, definition, Let or round of a loop is about to start.
    virtual void on_step(Span /*span*/, Frame /*frame*/) {}

    // A call has its operands' values, and is about to apply a procedure of any kind to them.
    virtual void on_apply(Span /*call*/) {}

    // Comes before the access takes effect, and before any error that it causes.
    virtual void on_access(const Access& /*access*/) {}

    // One of the program's procedures has been called, and `frame` holds its arguments. If `replaces`,
    // this is a tail call: it takes the place of the newest open call, and one on_leave ends both.
    virtual void on_enter(Value /*procedure*/, Frame /*frame*/, Frame /*caller*/, Span /*call*/,
                          bool /*replaces*/) {}
    // The newest open call is over. It has no result if an error, throw or continuation left it.
    virtual void on_leave(std::optional<Value> /*result*/) {}
    // A continuation has come back into a call that had been left. Outermost first.
    virtual void on_reenter(Frame /*frame*/) {}
    // A Let, or a round of a loop, has made a frame.
    virtual void on_block(Frame /*frame*/, Span /*span*/) {}

    // The program has called a primitive, which gave `result`. That is Value::transfer() if it went
    // elsewhere, and was not followed.
    virtual void on_primitive(const Primitive& /*primitive*/, std::span<const Value> /*arguments*/,
                              Value /*result*/, Span /*call*/) {}

    // Some built-in procedures go on to run other code: those of the library, such as `map`, and a few
    // primitives, such as `apply`. If the observer follows one, the program's call of it is an open call
    // like any other, which on_leave ends. The arguments are one for each parameter.
    virtual bool follows(Value /*built_in*/, Span /*call*/) { return false; }
    virtual void on_enter_built_in(Value /*procedure*/, std::span<const Value> /*arguments*/, Span /*call*/,
                                   bool /*replaces*/) {}
    virtual void on_reenter_built_in(Value /*procedure*/) {}

    // A top-level form has given this value, which a plain run may never show.
    virtual void on_top_level_value(Value /*value*/) {}

    // Something that only the language knows, such as "choose" or "backtrack" in a search.
    virtual void on_event(std::string_view /*what*/, std::span<const Value> /*details*/, Span /*span*/) {}

    // For a view that needs more than all this. It is asked as each run begins.
    virtual CycleObserver* cycle_observer() { return nullptr; }
};

}  // namespace triglot
