#include "common/vm/compiler/assembler.hpp"

namespace triglot::compiler {
namespace {

constexpr std::size_t usual_length = 12;
constexpr Register smallest_frame = 5;  // Any frame may be replaced by one of the machine's stubs.

}  // namespace

Assembler::Assembler() : code_(std::make_unique<Code>()) {
    code_->instructions.reserve(usual_length);
    code_->sites.reserve(usual_length);
    emit(Opcode::Move, {}, {});  // The entry.
}

std::unique_ptr<Code> Assembler::finish() {
    const Register size = std::max(most_ + 2, smallest_frame);
    code_->frame_size = size;
    emit(Opcode::CallOut, {.a = size, .d = size - 1}, {});
    emit(Opcode::Resume, {.a = size - 1}, {});
    for (std::size_t index = 0; index < code_->instructions.size(); ++index) {
        Instruction& instruction = code_->instructions[index];
        if (info(code_->sites[index].opcode).signature[3] == 'j')
            instruction.target = &instruction + instruction.d;
    }
    return std::move(code_);
}

Site& Assembler::emit(Opcode opcode, Instruction instruction, Span span) {
    reachable_ = reachable_ && falls_through(opcode);
    parameters_fresh_ = parameters_fresh_ && !may_change_variables(opcode);
    code_->instructions.push_back(instruction);
    return code_->sites.emplace_back(
        Site{.opcode = opcode, .before_binding = before_binding_, .top = top_, .span = span});
}

Site& Assembler::emit_jump(Opcode opcode, Instruction instruction, Label& label, Span span) {
    instruction.d = label.index >= 0 ? label.index - size() : std::exchange(label.last_jump, size());
    label.parameters_fresh = label.parameters_fresh && parameters_fresh_;
    return emit(opcode, instruction, span);
}

void Assembler::jump(Label& label, Span span) {
    if (reachable_) emit_jump(label.index >= 0 ? Opcode::Loop : Opcode::Jump, {}, label, span);
}

void Assembler::place(Label& label) {
    label.index = size();
    if (label.last_jump != 0) {
        parameters_fresh_ = label.parameters_fresh && (parameters_fresh_ || !reachable_);
        reachable_ = true;
    }
    for (std::int32_t at = label.last_jump; at != 0;) {
        at = std::exchange(code_->instructions[at].d, label.index - at);
    }
}

void Assembler::place_loop_head(Label& label) {
    place(label);
    parameters_fresh_ = false;
}

void Assembler::move(Register from, Register to, Span span) {
    if (from != to) emit(Opcode::Move, {.a = from, .d = to}, span);
}

Register Assembler::allocate() {
    // The collector takes an untracked register to be live as soon as it is in use.
    if (top_ >= Code::tracked_registers) emit(Opcode::Constant, {.d = top_}, {});
    reserve(top_ + 1);
    return top_++;
}

}  // namespace triglot::compiler
