// The register machine: the engine that compiles an expression to bytecode, and runs that.
//
// This class is the dispatch loop (dispatch.cpp) and the Engine interface. Every other job belongs to one
// of its members, and each of those has a header of its own. They all keep four rules:
//
//   1. The loop handles only the usual case of an instruction, such as adding two small integers. It leaves
//      any other to the slow paths, which do the whole instruction again from its start.
//   2. Outside the loop, the stack's `frame` and `instruction` always describe a whole frame, about to run
//      that instruction. So anything there may collect, fail or take a continuation.
//   3. Collections and interrupts wait for a safe point: a procedure's entry, a backward jump, or the end of
//      a primitive or a slow path. A call must check anyway that its frame is below the stack's limit, so
//      that one comparison is the whole test. To ask for a safe point, set the limit to zero.
//   4. Leaving a call, by whatever road, undoes the bindings made at or above its position.
#pragma once

#include <atomic>

#include "common/vm/machine/slow_paths.hpp"

namespace triglot {

class Machine final : public Engine {
public:
    explicit Machine(Interpreter& interpreter);

    Value prepare(const core::Expression& expression, EvalContext context, LastCall last_call) override;
    Value make_procedure(const core::Expression& lambda, ExecutionMode mode) override;

    Position begin_run(Value procedure, std::span<const Value> arguments) override;
    Value continue_run() override;
    void call_handler(Value handler, Value argument) override;
    void end_run() override;
    void request_safe_point() override { limit_.store(0, std::memory_order_relaxed); }

    Position position() const override { return stacks_.current.position(); }
    Frame current_frame() const override { return variables_.current_frame(); }
    Place find_by_name(Cell& name) override { return slow_.variables.find_by_name(name); }
    void declare_local(Cell& name, Value value) override;
    void walk_calls(Runs runs, const std::function<bool(const ActiveCall&)>& visit) const override {
        backtracer_.walk(stacks_, runs, visit);
    }

    void report_steps(bool is_wanted) override { linker_.set_traps(is_wanted); }
    void find_frames(CallFrames& result) override;
    void start_in(Frame frame, Position position) override;

    void on_binding_stack_changed() override { refresh_addresses(); }
    void deoptimise(Cell& cell) override { linker_.deoptimise(cell); }

private:
    // Runs until the lowest frame has returned. The handlers are labels in this function, and no other can
    // take their addresses, so it can also be asked for nothing but the table of those.
    enum class Request : std::uint8_t { Run, HandlersOnly };
    const HandlerTable& dispatch(Request request);
    Value call_on_sequence(Value* frame, const Instruction* at);
    void note_call_into_library(Value* frame, const Instruction* at);
    void replace_activation(Position position, bool has_named_locals);
    void safe_point();
    const void* take_trap();  // Gives the handler to go on to.

    TRIGLOT_INLINE CallStack& stack() { return stacks_.current; }
    void refresh_addresses() {
        origin_ = stack().origin();
        bound_frame_ = origin_ + shared_.bindings.top_position() * sizeof(Value);
    }

    // The loop knows its frame by address, so these three are addresses too, ready to be compared with it.
    std::atomic<std::uintptr_t> limit_ = 0;  // A frame above this must stop at a safe point.
    std::uintptr_t origin_ = 0;              // See CallStack::origin.
    std::uintptr_t bound_frame_ = 0;         // The newest frame that has bindings to undo when it returns.
    bool is_paused_ = false;                 // The loop has been left for a heartbeat: see heartbeat.hpp.

    // The interpreter's own, kept at hand.
    Interpreter& interpreter_;
    Heap& heap_;
    Variables& shared_;
    ValueChecks& checks_;
    const Call::Context& call_context_;

    Backtracer backtracer_;
    MachineVariables variables_;
    Linker linker_;
    Stubs stubs_;
    RunStacks stacks_;
    ControlFlow control_;
    SlowPaths slow_;
};

}  // namespace triglot
