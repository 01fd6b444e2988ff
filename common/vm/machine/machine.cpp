#include "common/vm/machine/machine.hpp"

#include "common/vm/compiler/compiler.hpp"
#include "common/vm/machine/frame_finder.hpp"
#include "common/vm/machine/make_machine.hpp"
#include "common/vm/machine/traps.hpp"

namespace triglot {

std::unique_ptr<Engine> make_machine(Interpreter& interpreter) {
    return std::make_unique<Machine>(interpreter);
}

Machine::Machine(Interpreter& interpreter)
    : interpreter_(interpreter),
      heap_(interpreter.heap()),
      shared_(interpreter.variables()),
      checks_(interpreter.value_checks()),
      call_context_(interpreter.call_context()),
      backtracer_(heap_, shared_.bindings),
      variables_(heap_, shared_),
      linker_(heap_, dispatch(Request::HandlersOnly), [this] { request_safe_point(); }),
      stubs_(heap_, linker_),
      stacks_(heap_, stubs_.bottom()),
      control_(interpreter, stack(), stubs_, linker_, backtracer_),
      slow_(interpreter, stack(), stubs_, control_, variables_, linker_) {}

Value Machine::prepare(const core::Expression& expression, EvalContext context, LastCall last_call) {
    return compiler::compile_expression({interpreter_, linker_, variables_.frame_cell()}, expression, context,
                                        last_call);
}

Value Machine::make_procedure(const core::Expression& lambda, ExecutionMode mode) {
    return compiler::compile_procedure({interpreter_, linker_, variables_.frame_cell()}, lambda, mode);
}

Position Machine::begin_run(Value procedure, std::span<const Value> arguments) {
    const Value argument_list = heap_.make_list(arguments);
    const Position start = stacks_.begin_run(linker_.largest_frame());
    control_.start_applying(procedure, argument_list);
    return start;
}

// A heartbeat leaves the loop, and does not just call out of it, because a browser uses its optimised code
// for a function only from the function's next call.
Value Machine::continue_run() {
    for (;; heartbeat()) {
        // With a heartbeat, the loop is entered past its first safe point.
        if (needs_heartbeat && reinterpret_cast<std::uintptr_t>(stack().frame) > limit_) safe_point();
        dispatch(Request::Run);
        if (!std::exchange(is_paused_, false)) return Stubs::underflow_result(stack());
    }
}

void Machine::call_handler(Value handler, Value argument) {
    control_.call_out(handler, heap_.cons(argument, Value::empty_list()), AfterCall::Recover);
}

void Machine::end_run() {
    if (!stacks_.end_run()) return;
    // The outer run's loop is about to go on, and these are all addresses in the inner run's stack.
    refresh_addresses();
    request_safe_point();
}

void Machine::declare_local(Cell& name, Value value) {
    slow_.variables.declare_local(name, value);
    refresh_addresses();
}

void Machine::find_frames(CallFrames& result) {
    find_machine_frames(interpreter_, stack(), backtracer_, variables_.frame_cell(), result);
}

void Machine::start_in(Frame frame, Position position) {
    bind_frame(interpreter_, variables_.frame_cell(), frame, position);
}

const void* Machine::take_trap() {
    report_trap(stack(), *interpreter_.debugger());
    refresh_addresses();
    return linker_.handler_after_trap(*stack().instruction, stack().site());
}

// The limit is put back before polling, so that a request which arrives meanwhile is not lost.
void Machine::safe_point() {
    const bool stop_at_every_one = interpreter_.options().collect_at_every_safe_point;
    stack().make_room_for_frames_of(linker_.largest_frame());
    limit_ = stop_at_every_one ? 0 : reinterpret_cast<std::uintptr_t>(stack().limit());
    poll_limits();
    if (stack().frame > stack().limit()) stack().spill();
    stack().arguments.clear();
    interpreter_.runner().collect_if_due();
}

}  // namespace triglot
