#include "common/vm/compiler/assembler.hpp"

#include <cassert>

namespace triglot::compiler {
namespace {

constexpr std::size_t usual_length = 11;

}  // namespace

Assembler::Assembler() : code_(std::make_unique<Code>()) {
    code_->instructions.reserve(usual_length);
    code_->sites.reserve(usual_length);
}

std::unique_ptr<Code> Assembler::finish() {
    code_->seal(registers.most_used());
    for (const Jump& each : jumps_) {
        assert(each.to != Label::none);
        code_->instructions[each.from].target = &code_->instructions[each.to];
    }
    return std::move(code_);
}

Site& Assembler::emit(Opcode opcode, const Instruction& instruction, Span span) {
    reachable_ = reachable_ && info(opcode).falls_through;
    parameters_fresh_ = parameters_fresh_ && !info(opcode).may_change_variables;
    code_->instructions.push_back(instruction);
    return code_->sites.emplace_back(Site{.opcode = opcode,
                                          .before_binding = before_binding_,
                                          .top = registers.top(),
                                          .scope = scope,
                                          .span = span});
}

Site& Assembler::emit_jump(Opcode opcode, const Instruction& instruction, Label& label, Span span) {
    assert(info(opcode).d == Operand::Jump);
    jumps_.push_back({next_index(), label.index_, label.last_jump_});
    label.last_jump_ = static_cast<std::int32_t>(jumps_.size()) - 1;
    label.parameters_fresh_ = label.parameters_fresh_ && parameters_fresh_;
    return emit(opcode, instruction, span);
}

void Assembler::jump(Label& label, Span span) {
    if (reachable_) emit_jump(label.index_ == Label::none ? Opcode::Jump : Opcode::Loop, {}, label, span);
}

void Assembler::place(Label& label) {
    assert(label.index_ == Label::none);
    label.index_ = next_index();
    if (label.last_jump_ == Label::none) return;
    parameters_fresh_ = label.parameters_fresh_ && (parameters_fresh_ || !reachable_);
    reachable_ = true;
    for (std::int32_t at = label.last_jump_; at != Label::none; at = jumps_[at].earlier)
        jumps_[at].to = label.index_;
}

// The jumps back to it are still to come, and anything may happen on the way to them.
void Assembler::place_loop_head(Label& label) {
    place(label);
    parameters_fresh_ = false;
}

void Assembler::move(Register from, Register to, Span span) {
    if (from != to) emit(Opcode::Move, {.a = from, .d = to}, span);
}

Register Assembler::new_register() {
    // The collector takes an untracked register to be live as soon as it is in use, so it must hold a value.
    if (registers.top() >= Code::tracked_registers) emit(Opcode::Constant, {.d = registers.top()}, {});
    return registers.take(1);
}

}  // namespace triglot::compiler
