// Runs a procedure to its end on either engine, and deals with all that can interrupt it: errors and
// their handlers, a full heap, a limit, and Ctrl-C.
#pragma once

#include "common/eval/engine.hpp"
#include "common/eval/transfer.hpp"
#include "common/source/error.hpp"

namespace triglot {

class Runner {
public:
    explicit Runner(Interpreter& interpreter) : interpreter_(interpreter) {}

    Value run(Value procedure, std::span<const Value> arguments);
    // For a debugger. While the action lasts, any run that is under way is put aside, with its bindings and
    // its handlers, and each new one starts in this frame.
    void run_aside(Frame frame, const std::function<void()>& action);
    bool is_aside() const { return aside_frame_ != nullptr; }

    // An engine calls this at a safe point: a moment when every value that it holds is in a root. It
    // collects if that is due, and throws the Error that ends the run, if there is one.
    void collect_if_due();

    // The engine's stack, and the bindings in force, as a value.
    Value capture(Value stack, Position position);
    // Puts those bindings back in force. The engine must then go on with that stack.
    void reinstate(CapturedContinuation continuation);
    // What a continuation gives to its stack when it is called on these.
    Value bundle_values(std::span<const Value> values);

private:
    class Run;

    Value run_to_end();
    void handle(Error& error);
    bool is_outermost() const { return open_runs_ == runs_aside_ + 1; }

    Interpreter& interpreter_;
    std::size_t open_runs_ = 0;
    std::size_t runs_aside_ = 0;  // Among those.
    const Root* aside_frame_ = nullptr;
    // A procedural macro runs inside the primitive that is expanding it, and no continuation can take
    // that C++ call along. So each inner run has a number, and a continuation works only in its own run.
    // Every outermost run is number 0, which lets one entry at the prompt go back into an earlier one.
    std::int64_t run_number_ = 0;
    std::int64_t inner_runs_made_ = 0;
};

}  // namespace triglot
