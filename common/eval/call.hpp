// What a primitive is given: its arguments, and its only way to the rest of the interpreter.
//
// A primitive never calls back into the engine. To run a procedure it asks for a transfer of control,
// as in `return call.tail_call(procedure, {argument});`, so continuations and tail calls pass through it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "common/data/heap/heap.hpp"
#include "common/eval/language_hooks.hpp"
#include "common/scope/cell.hpp"
#include "common/source/error.hpp"

namespace triglot {

class Host;
class Interpreter;
struct Primitive;

class Call {
public:
    // What every call in one interpreter shares.
    struct Context {
        Interpreter& interpreter;
        Heap& heap;
        Host& host;
        LanguageHooks* language = nullptr;
    };

    Call(const Context& context, const Primitive& primitive, std::span<const Value> arguments)
        : context_(context), primitive_(primitive), arguments_(arguments) {}

    std::span<const Value> arguments() const { return arguments_; }
    std::size_t size() const { return arguments_.size(); }
    Value operator[](std::size_t index) const { return arguments_[index]; }
    const Primitive& primitive() const { return primitive_; }
    Span span() const;  // Of this call, or of the user's call that led to it.

    Interpreter& interpreter() const { return context_.interpreter; }
    Heap& heap() const { return context_.heap; }
    Host& host() const { return context_.host; }
    template <class FrontEnd>
    FrontEnd& language() const {
        return static_cast<FrontEnd&>(*context_.language);
    }

    // Errors. Each has this primitive as its subject, and the interpreter adds the place.
    [[noreturn]] void wrong_type(Value culprit, std::string_view expected) const;
    [[noreturn]] void out_of_range(Value culprit, std::string_view expected) const;
    [[noreturn]] void fail(ErrorKind kind, std::string_view message) const;  // "name: message"

    // Transfers of control.

    // Calls `procedure` in place of this primitive.
    [[nodiscard]] Value tail_call(Value procedure, std::span<const Value> arguments) const;
    [[nodiscard]] Value tail_call(Value procedure, std::initializer_list<Value> arguments = {}) const {
        return tail_call(procedure, std::span(arguments.begin(), arguments.size()));
    }
    // Calls `procedure` with this call's continuation, which is re-entrant and is itself a procedure.
    [[nodiscard]] Value call_with_continuation(Value procedure) const;
    // Goes to such a continuation, and gives it the result of calling `thunk` there.
    [[nodiscard]] Value call_within(Value continuation, Value thunk) const;

    // The position of the procedure that called this primitive.
    Position caller_position() const;
    // Abandons every call above `position`, which must be that of a call still under way, and
    // returns from that call, or makes it call something else with its bindings still in force.
    [[nodiscard]] Value return_from(Position position, Value result) const;
    [[nodiscard]] Value tail_call_from(Position position, Value procedure,
                                       std::span<const Value> arguments = {}) const;

private:
    const Context& context_;
    const Primitive& primitive_;
    std::span<const Value> arguments_;
};

}  // namespace triglot
