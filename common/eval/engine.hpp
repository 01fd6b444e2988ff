// What runs the core language. There are two engines, and an interpreter has one of them:
//
//   the textbook engine (eval_apply.cpp)  is the definition: it walks the expression as it stands
//   the machine (common/vm)               compiles it to bytecode, and must give the same answers
//
// An engine only evaluates. Error handlers, limits and the wording of errors are written once, outside
// it: see runner.hpp and errors.hpp. Only the Interpreter and its parts use this interface.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "common/eval/procedure.hpp"
#include "common/scope/variables.hpp"

namespace triglot {

class CallFrames;
class Interpreter;

enum class ExecutionMode : std::uint8_t {
    Fast,     // Nothing in the code can see its frames, so the machine need not make them.
    Framed,   // The frames are real objects, as they always are on the textbook engine.
    Library,  // Lexical under every policy, with every variable hidden.
};

// Where an expression is evaluated, and how. Any frame but the global one implies Framed.
struct EvalContext {
    ExecutionMode mode = ExecutionMode::Fast;
    Frame frame = {};
};

// A top-level form waits for its last call, so that a backtrace can end with the form's own place.
enum class LastCall : std::uint8_t { IsTailCall, KeepsFrame };

// One of the calls under way.
struct ActiveCall {
    const ProcedureCode& code;
    Span span;  // Of the expression that it is evaluating, or of the call that it is waiting for.
    // If the program reached this library procedure by a tail call, that call's procedure and place.
    // The call is over, but it is what the user should be shown if the library fails.
    const ProcedureCode* tail_caller = nullptr;
    Span tail_call = {};
};

class Engine {
public:
    virtual ~Engine() = default;

    // Making procedures. These run nothing and never collect.

    // A procedure of no arguments that evaluates the expression.
    virtual Value prepare(const core::Expression& expression, EvalContext context, LastCall last_call) = 0;
    virtual Value make_procedure(const core::Expression& lambda, ExecutionMode mode) = 0;

    // A run is one application of a procedure, from C++. A primitive may start a run inside another.

    // Gets ready to apply the procedure, and gives the position of that call.
    virtual Position begin_run(Value procedure, std::span<const Value> arguments) = 0;
    // Goes on to the result. If it throws, the step that failed has not happened, and can be tried again.
    virtual Value continue_run() = 0;
    // In place of the step that failed, calls the handler: see LanguageHooks::find_handler.
    virtual void call_handler(Value handler, Value argument) = 0;
    virtual void end_run() = 0;
    // Asks for a call of Runner::poll and Runner::collect_if_due soon. Safe in a signal handler, and
    // from another thread.
    virtual void request_safe_point() = 0;

    // The state of the run, for a primitive or an error.

    virtual Position position() const = 0;
    virtual Frame current_frame() const = 0;
    virtual Place find_by_name(Cell& name) = 0;
    virtual void declare_local(Cell& name, Value value) = 0;  // There must be an activation.
    // Newest first, until `visit` returns false.
    enum class Runs : std::uint8_t { Innermost, All };
    virtual void walk_calls(Runs runs, const std::function<bool(const ActiveCall&)>& visit) const = 0;

    // For a debugger.

    virtual void report_steps(bool is_wanted) = 0;     // To the interpreter's DebugListener.
    virtual void find_frames(CallFrames& result) = 0;  // Those of the innermost run.
    // The run that has just begun, at this position, is to have this as its current frame.
    virtual void start_in(Frame frame, Position position) = 0;

    // For an engine that keeps its own copy of a fact.

    virtual void on_binding_stack_changed() {}
    virtual void deoptimise(Cell& /*cell*/) {}  // Code that inlined this built-in must read its cell again.
};

using EngineFactory = std::unique_ptr<Engine> (*)(Interpreter&);

}  // namespace triglot
