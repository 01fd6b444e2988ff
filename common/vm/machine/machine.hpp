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
#include "common/eval/observer.hpp"
#include "common/scope/variables.hpp"
#include "common/vm/machine/call_stack.hpp"

namespace triglot {

class Machine final : RootSet {
public:
    explicit Machine(Interpreter& interpreter);
    ~Machine() override;

    Value run(Value procedure, std::span<const Value> arguments);

    // For the compiler.
    Variables& variables() { return variables_; }
    Code& install(std::unique_ptr<Code> code);  // Links it, and gives it to the collector.
    void make_changeable(Cell& cell);           // Sends any code that inlined the cell back to the cell.
    static Value make_check(Heap& heap, const core::Expect& expect, Span span);

    // For the interpreter and its primitives.
    Value lookup(Cell& cell);
    void assign(Cell& cell, Value value);
    void define(Cell& cell, Value value, Span span);
    bool declare_local(Cell& cell, Value value);
    void set_for_activation(Cell& cell, Value value);
    Position position() const { return stack_.position_of(stack_.frame); }

    struct Transfer {
        enum class Kind : std::uint8_t { TailCall, CallWithContinuation, ReturnFrom, TailCallFrom };
        Kind kind = Kind::TailCall;
        Value value = {};  // The procedure, or the result.
        Position position = no_position;
    };
    Value request(Transfer transfer, std::span<const Value> arguments = {}) {
        transfer_ = transfer;
        transfer_arguments_.clear();
        for (const Value argument : arguments) transfer_arguments_.push_back(argument);
        return Value::transfer();
    }

    Span current_span() const;
    void add_backtrace(Error& error) const;
    void request_stop(ErrorKind kind);
    void cancel_stop() { stop_ = ErrorKind::Other; }
    void poll();

private:
    class Run;

    // What to do with the result of a call that a slow path made.
    enum class Sequel : std::uint8_t { Deliver, Negate, Retry, Recover };

    // dispatch.cpp. Returns when the run's lowest frame has returned, or at once to publish its handlers.
    void dispatch();
    Value call_on_sequence(Value* frame, const Instruction* at);

    // machine.cpp
    void trace(Tracer tracer) override;
    Value make_stubs();
    void link(Code& code) const;
    void run_to_end();
    void handle(Error& error);
    void safe_point();
    bool collect(Heap::Depth depth);
    void start_applying(Value procedure, Value argument_list);
    void start_returning(Value result);
    bool at_underflow() const { return stack_.instruction == stack_.underflow() + 1; }
    void synchronise() {
        origin_ = stack_.origin();
        bound_frame_ = origin_ + variables_.bindings.top_position() * sizeof(Value);
    }
    void want_attention() { limit_.store(0, std::memory_order_relaxed); }

    // slow_paths.cpp. Returns false when the run is over.
    bool perform();
    std::optional<Value> read(Cell& cell, const Site& site);
    void write(Cell& cell, Value value, const Site& site);
    void perform_definition(Cell& cell, Value value, const Site& site);
    bool perform_observe(const Site& site);
    void perform_exit(Value result);
    void perform_open_frame(const FrameLayout& layout);
    Variables::Search search_for(const Site& site) const;
    Variables::Search search_by_name() const;
    void report(Access::Action action, Cell& cell, Place place, Value new_value, Span span);
    void activate_again(Position position, bool hide_named);
    bool owes_nothing(Position position, Value result) const;
    void settle_call(Value result);
    void enforce(Value check, Value result) const;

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
    void reinstate(Value continuation);
    void unwind_to(Position position);
    void cut_short(Position position);
    void abandon_bindings_above(Position position);

    // errors.cpp
    [[noreturn]] void fail_no_value(Cell* cell, Value marker, const Site& site) const;
    [[noreturn]] void fail_arity(std::string_view name, std::size_t given, std::size_t fewest, int most,
                                 Span defined_at = {}) const;
    [[noreturn]] void fail_not_a_procedure(Value value) const;
    Error limit_error(ErrorKind kind) const;
    void explain_scope(Error& error, const Cell& cell) const;
    const Instruction* tail_call_that_led_to(const CallStack::Entry& entry) const;
    Span user_span(const CallStack::Entry& entry) const;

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
    Variables variables_;

    // Control state. A chain of tail calls owes the check that its newest activation deferred, and
    // the last of each kind from the activations before. Observed calls bind `deferred_` as well,
    // so that a return has one thing to test.
    Cell deferred_, value_wanted_, no_value_wanted_, observed_call_;

    Interpreter& interpreter_;
    CodeLink all_code_;
    // Two for each opcode: a test has one for each answer, and a call has one for recursion.
    const void* const* handlers_ = nullptr;
    Register largest_frame_ = 0;
    Value stubs_;  // A closure whose code stands in for a frame that has no procedure.
    CallStack stack_;
    std::vector<CallStack> suspended_, spare_stacks_;
    std::int64_t run_number_ = 0;  // 0 for every outermost run, so their continuations can be mixed.
    std::int64_t nested_runs_made_ = 0;

    Transfer transfer_;
    std::vector<Value> transfer_arguments_;
    Span observed_call_span_;
    std::atomic<ErrorKind> stop_ = ErrorKind::Other;
};

}  // namespace triglot
