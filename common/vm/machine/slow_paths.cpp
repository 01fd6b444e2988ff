#include "common/vm/machine/slow_paths.hpp"

#include "common/eval/errors.hpp"

namespace triglot {

bool SlowPaths::perform() {
    // The frame is then that of a call which has returned, so it has no code to look the site up in.
    if (stubs_.is_at_underflow(stack_)) return perform_underflow();
    const Site& site = stack_.site();
    site.primitive != nullptr ? calls.perform_inlined(site) : perform_opcode(site);
    return true;
}

// The lowest frame in the stack's buffer has returned. Its caller, if it has one, is in the heap.
bool SlowPaths::perform_underflow() {
    const Value result = Stubs::underflow_result(stack_);
    if (!stack_.refill()) return false;
    control_.start_returning(result);
    return true;
}

void SlowPaths::perform_opcode(const Site& site) {
    const Instruction& instruction = *stack_.instruction;
    Value* const frame = stack_.frame;
    switch (site.opcode) {
        case Opcode::GetGlobal:
        case Opcode::GetNamed:
        case Opcode::Lookup: {
            const std::optional<Value> value = variables.read(instruction.cell(), site);
            if (!value) return;
            frame[instruction.result()] = *value;
            break;
        }
        case Opcode::SetGlobal:
        case Opcode::SetNamed:
        case Opcode::Update: variables.write(instruction.cell(), frame[instruction.a], site); break;
        case Opcode::Define: variables.define(instruction.cell(), frame[instruction.a], site); break;
        case Opcode::Unbox:
            frame[instruction.result()] = variables.read_local(frame[instruction.a], site);
            break;
        case Opcode::UnboxCaptured:
            frame[instruction.result()] = variables.read_local(frame[0].closure_slots()[instruction.a], site);
            break;
        case Opcode::SetBox: variables.write_local(frame[instruction.a], frame[instruction.b], site); break;
        case Opcode::CloseFrame:
            machine_variables_.close_frame(*instruction.k.as_pointer<FrameLayout>());
            break;
        case Opcode::Check:
            ValueChecks::enforce(interpreter_.language(), instruction.k, frame[instruction.a]);
            break;

        // The rest choose the next instruction themselves.
        case Opcode::Return: return prepare_return(frame[instruction.a]);
        case Opcode::ReturnConstant: return prepare_return(instruction.k);
        case Opcode::Exit: return perform_exit(frame[instruction.a]);
        case Opcode::Resume: return calls.perform_resume();
        default: return calls.perform_call(site);
    }
    ++stack_.instruction;
}

// Makes the checks that Logo's tail calls have deferred, and undoes the call's bindings. The instruction
// then runs again, and has only to return.
void SlowPaths::prepare_return(Value result) {
    const Position position = stack_.position();
    interpreter_.value_checks().enforce_all(interpreter_.language(), position, result);
    BindingStack& bindings = interpreter_.variables().bindings;
    while (bindings.top_position() == position) bindings.pop();
}

// For Logo's `output` and `stop`, in a list that the procedure is running.
void SlowPaths::perform_exit(Value result) {
    const Variables& shared = interpreter_.variables();
    if (!shared.has_activation()) throw nothing_to_exit_error();
    control_.cut_short(shared.activation.owner);
    control_.start_returning(result);
}

}  // namespace triglot
