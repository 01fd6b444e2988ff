// The register machine that applies procedures.
//
// Its rules:
//   1. The dispatch loop (dispatch.cpp) handles the usual case of each instruction, and leaves every
//      other case to perform(), which redoes the whole instruction from its start.
//   2. Outside the loop, the stack's `frame` and `instruction` always describe a whole frame, about
//      to run that instruction. So anything there may collect, fail or take a continuation.
//   3. Collections and interrupts wait for a safe point: a procedure's entry, a backward jump, or
//      the end of a primitive or slow path. Each compares the frame with one limit, which doubles
//      as the check for a full stack, and anything that wants attention lowers that limit to zero.
//   4. Leaving a call by any road pops the bindings made at or above its position.
#pragma once

#include <atomic>

#include "common/eval/interpreter.hpp"
#include "common/vm/machine/call_stack.hpp"
#include "common/vm/machine/machine_variables.hpp"

namespace triglot {

class Machine final : public Engine, RootSet {
public:
    explicit Machine(Interpreter& interpreter);

    Value prepare(const core::Expression& expression, EvalContext context, LastCall last_call) override;
    Value make_procedure(const core::Expression& lambda, ExecutionMode mode) override;

    Position begin_run(Value procedure, std::span<const Value> arguments) override;
    Value continue_run() override;
    void call_handler(Value handler, Value argument) override;
    void end_run() override;
    void request_safe_point() override { limit_.store(0, std::memory_order_relaxed); }

    Position position() const override { return stack_.position_of(stack_.frame); }
    Frame current_frame() const override { return variables_.current_frame(); }
    Place find_by_name(Cell& name) override;
    void declare_local(Cell& name, Value value) override;
    void walk_calls(Runs runs, const std::function<bool(const ActiveCall&)>& visit) const override;

    void on_binding_stack_changed() override { synchronise(); }
    void deoptimise(Cell& cell) override { make_changeable(cell); }

    // For the compiler.
    Interpreter& interpreter() const { return interpreter_; }
    MachineVariables& variables() { return variables_; }
    Code& install(std::unique_ptr<Code> code);  // Links it, and gives it to the collector.
    void make_changeable(Cell& cell);           // Sends any code that inlined the cell back to the cell.

private:
    // What to do with the result of a call that a slow path made.
    enum class Sequel : std::uint8_t { Deliver, Negate, Retry, Recover };

    // dispatch.cpp. Returns when the run's lowest frame has returned, or at once to publish its handlers.
    void dispatch();
    Value call_on_sequence(Value* frame, const Instruction* at);

    // machine.cpp
    void trace(Tracer tracer) override;
    Value make_stubs();
    void link(Code& code) const;
    const Instruction* tail_call_that_led_to(const CallStack::Entry& entry) const;
    void safe_point();
    void start_applying(Value procedure, Value argument_list);
    void start_returning(Value result);
    bool at_underflow() const { return stack_.instruction == stack_.underflow() + 1; }
    void synchronise() {
        origin_ = stack_.origin();
        bound_frame_ = origin_ + shared_.bindings.top_position() * sizeof(Value);
    }

    // slow_paths.cpp. Returns false when the run is over.
    bool perform();
    std::optional<Value> read(Cell& cell, const Site& site);
    void write(Cell& cell, Value value, const Site& site);
    void perform_definition(Cell& cell, Value value, const Site& site);
    void perform_exit(Value result);
    MachineVariables::Search search_for(const Site& site) const;
    void activate_again(Position position, bool hide_named);
    void settle_call(Value result);

    // calls.cpp
    void gather_operands(const Site& site);
    void perform_call(const Site& site);
    bool call_primitive_value();
    void perform_inlined(const Site& site);
    void call(Value procedure, Sequel sequel);
    Value invoke(const Primitive& primitive);
    void call_out(Value procedure, Value argument_list, Sequel sequel);
    void follow_transfer(Sequel sequel);
    void follow_other_transfer(Sequel sequel);
    void prepare_callee_frame(Sequel sequel);
    void enter(Value closure, std::span<const Value> arguments, Sequel sequel);
    void finish(Value result, Sequel sequel);
    void resume();
    void reinstate(CapturedContinuation continuation);
    void unwind_to(Position position);
    void cut_short(Position position);

    const Code& code() const { return Code::of(stack_.frame[0]); }
    const Site& site() const { return code().site(stack_.instruction); }

    // What the dispatch loop reads comes first, to be close at hand.
    std::atomic<std::uintptr_t> limit_ = 0;
    std::uintptr_t origin_ = 0;       // CallStack::origin.
    std::uintptr_t bound_frame_ = 0;  // The address of the newest frame that has made bindings.
    // The last tail call that the program made, and the library's. If the library then fails, the
    // program's is the place to blame, though its frame is gone.
    struct TailCall {
        const Instruction* instruction = nullptr;
        Position position = no_position;
    } last_tail_call_[2];
    Heap& heap_;
    Variables& shared_;
    ValueChecks& checks_;
    Transfer& transfer_;
    const Call::Context& call_context_;
    MachineVariables variables_;

    Interpreter& interpreter_;
    CodeLink all_code_;
    // Two for each opcode: a test has one for each answer, and a call has one for recursion.
    const void* const* handlers_ = nullptr;
    Register largest_frame_ = 0;
    Value stubs_;  // A closure whose code stands in for a frame that has no procedure.
    CallStack stack_;
    std::vector<CallStack> suspended_, spare_stacks_;
};

}  // namespace triglot
