// The continuation: what remains to be done with the value that is being worked out.
//
// An evaluator written with C++ recursion would keep that on the C++ stack. Ours keeps it as data, as
// section 5.4 of SICP does: a linked list in the heap, with one link for each expression that is waiting.
// While `(f x)` is evaluated in `(display (if (f x) 1 2))`, the list is
//
//     Branch, for the `if`  ->  NextOfCall, for the call of display  ->  ...
//
// So recursion is limited only by memory, and a tail call is simply one that adds no link. Links never
// change, so a program can keep the list with `call/cc`, and go back to it any number of times.
#pragma once

#include "common/core/expression.hpp"
#include "common/eval/environment.hpp"

namespace triglot::textbook {

// What a link will do when it is given its value.
enum class Then : std::uint8_t {
    Branch,          // Choose the consequent or the alternative.
    NextOfCall,      // Keep the value, and go on to the next part of the call.
    NextOfLet,       // The same, for a parallel Let.
    NextOfSequence,  // Drop the value, and go on.
    Initialise,      // Give the value to a name of a recursive Let, and go on.
    Assign,
    Define,
    TestLoop,   // Run a While's body, or end the loop.
    EvalAgain,  // Start a While's next round, or read a built-in that has now been loaded.
    Return,     // End a procedure call, and pass the value on.

    // The rest are in control.cpp.
    BindFluid,
    UnbindFluid,
    Check,
    Exit,
    AssignAgain,  // To a built-in that has now been loaded.
    Recover,      // An error's handler has returned, and its result stands in for what failed.
    Fail,         // The same, but nothing can stand in.
};

class Continuation {
public:
    Continuation() = default;  // Nothing remains to be done.
    explicit Continuation(Value object) : object_(object) {}

    // `expression` is the one that waits. `done` counts its parts that have been dealt with, and `values`
    // are the ones that it has kept, newest first.
    Continuation with(Heap& heap, Then then, const core::Expression* expression,
                      const Environment& environment, std::size_t done = 0,
                      Value values = Value::empty_list()) const {
        const Value slots[] = {object_,
                               tag(then, done),
                               Value::pointer(expression),
                               environment.frame.object(),
                               environment.procedure,
                               values,
                               environment.hidden};
        // A deep recursion has millions of links, and most code has no hidden variables to keep.
        const std::size_t count = environment.hidden == Value() ? std::size_t{HiddenSlot} : std::size(slots);
        return Continuation(heap.make_object(Type::StackSegment, std::span(slots, count)));
    }

    // A deep recursion has one of these for each call, so it holds little. The link after it has the
    // caller's environment. That lacks the frame of a `let` that ends in the call, which `frame` may give.
    Continuation with_return(Heap& heap, const core::Expression* call, Frame frame) const {
        const Value slots[] = {object_, tag(Then::Return, 0), Value::pointer(call), frame.object()};
        const bool is_needed = !frame.is_global() && frame != waiting_frame();
        const std::size_t count = is_needed ? std::size(slots) : std::size_t{FrameSlot};
        return Continuation(heap.make_object(Type::StackSegment, std::span(slots, count)));
    }

    Value object() const { return object_; }
    bool is_empty() const { return object_ == Value(); }
    bool is(Then kind) const { return !is_empty() && then() == kind; }

    Continuation rest() const { return Continuation(object_.slot(Rest)); }
    Then then() const { return static_cast<Then>(object_.slot(Tag).as_small() & 0xFF); }
    std::size_t done() const { return static_cast<std::size_t>(object_.slot(Tag).as_small() >> 8); }
    const core::Expression* expression() const {
        return object_.slot(Waiting).as_pointer<const core::Expression>();
    }

    // Only for a Return.
    Frame callers_frame() const {
        return object_.size() > FrameSlot ? Frame(object_.slot(FrameSlot)) : rest().waiting_frame();
    }

    // Not for a Return.
    Environment environment() const {
        const Value hidden = object_.size() > HiddenSlot ? object_.slot(HiddenSlot) : Value();
        return {Frame(object_.slot(FrameSlot)), hidden, object_.slot(ProcedureSlot)};
    }
    Value values() const { return object_.slot(Values); }

    void trace(Tracer tracer) { tracer(object_); }

private:
    enum Slot : std::uint8_t { Rest, Tag, Waiting, FrameSlot, ProcedureSlot, Values, HiddenSlot };

    Frame waiting_frame() const { return is_empty() || is(Then::Return) ? Frame() : environment().frame; }

    static Value tag(Then then, std::size_t done) {
        return Value::small(static_cast<std::int64_t>(done) << 8 | static_cast<int>(then));
    }

    Value object_;
};

}  // namespace triglot::textbook
