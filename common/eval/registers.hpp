// The whole state of one run of the textbook engine, as in the register machine of SICP's section 5.4.
//
// `eval`, `apply` and `resume` never call each other. Each does one small step, and leaves in the
// registers which of the three comes next. Between steps every value is in a register, so that is where
// the collector runs and limits are checked.
#pragma once

#include <vector>

#include "common/eval/continuation.hpp"
#include "common/eval/interpreter.hpp"

namespace triglot::textbook {

class Registers final : RootSet {
public:
    enum class Next : std::uint8_t { Eval, Apply, Resume };

    Registers(Interpreter& owner, Cell& tail_call_cell)
        : RootSet(owner.heap()),
          interpreter(owner),
          heap(owner.heap()),
          variables(owner.variables()),
          tail_call_into_library(tail_call_cell) {}

    Next next = Next::Apply;
    const core::Expression* expression = nullptr;  // To evaluate; or, for the other two, the one at work.
    Environment environment;
    Value procedure;               // To apply,
    std::vector<Value> arguments;  // to these.
    Value value;                   // To resume the continuation with.
    Continuation continuation;
    Position depth = 0;  // How many calls are under way: one for each Return in the continuation.

    // The ways to end a step.

    // The current expression has this value.
    void give(Value result) {
        value = result;
        next = Next::Resume;
    }
    // The current expression's value is that of this one, which is therefore in tail position.
    void become(const core::Expression* other) {
        expression = other;
        next = Next::Eval;
    }
    // The current expression waits for one of its parts, and then does something with the value.
    void eval_part(const core::Expression* part, Then then, std::size_t done = 0,
                   Value values = Value::empty_list()) {
        wait(then, done, values);
        become(part);
    }
    // The current expression's value is the result of calling this on `arguments`.
    void call(Value callee) {
        procedure = callee;
        next = Next::Apply;
    }

    void wait(Then then, std::size_t done = 0, Value values = Value::empty_list()) {
        continuation = continuation.with(heap, then, expression, environment, done, values);
    }
    // Takes the first link off the continuation, and goes back to the expression that was waiting.
    Continuation stop_waiting() {
        const Continuation link = std::exchange(continuation, continuation.rest());
        expression = link.expression();
        environment = link.environment();
        return link;
    }

    // The current expression, whose kind the caller knows.
    template <class Form>
    const Form& as() const {
        return std::get<Form>(expression->form);
    }
    Span span() const { return expression != nullptr ? expression->span : Span(); }
    bool is_in_program() const { return environment.code() && !environment.code()->procedure.is_library; }
    // Null unless the running code is to be reported to an observer.
    Notifier* watcher() const {
        return interpreter.notifier().is_watched() && is_in_program() ? &interpreter.notifier() : nullptr;
    }

    Interpreter& interpreter;
    Heap& heap;
    Variables& variables;
    Cell& tail_call_into_library;  // See ActiveCall::tail_caller. It holds a pair: the closure and the span.

private:
    void trace(Tracer tracer) override {
        Value frame = environment.frame.object();
        for (Value* place : {&frame, &environment.hidden, &environment.procedure, &procedure, &value})
            tracer(*place);
        environment.frame = Frame(frame);
        for (Value& argument : arguments) tracer(argument);
        continuation.trace(tracer);
    }
};

// The three steps, in eval_apply.cpp.
void eval(Registers& r);
void apply(Registers& r);
void resume(Registers& r);

}  // namespace triglot::textbook
