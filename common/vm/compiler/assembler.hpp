// Builds one Code: appends its instructions, and joins jumps to labels.
//
// Since it sees every instruction and every jump, it also follows two facts along the paths through the
// code: whether this point can be reached at all, and whether the copied parameters are still fresh.
#pragma once

#include <memory>

#include "common/vm/bytecode/code.hpp"
#include "common/vm/compiler/register_allocator.hpp"

namespace triglot::compiler {

// A place in the code. Jumps to it may be emitted before it is placed.
class Label {
    friend class Assembler;
    static constexpr std::int32_t none = -1;

    std::int32_t index_ = none;      // Of its instruction, once it is placed.
    std::int32_t last_jump_ = none;  // The newest of the jumps that wait for it to be placed.
    bool parameters_fresh_ = true;   // At every jump to it.
};

class Assembler {
public:
    Assembler();

    Code& code() const { return *code_; }
    std::unique_ptr<Code> finish();

    // The site can be filled in further, until the next instruction is emitted.
    Site& emit(Opcode opcode, const Instruction& instruction, Span span);
    Site& emit_jump(Opcode opcode, const Instruction& instruction, Label& label, Span span);
    void jump(Label& label, Span span);  // Emits nothing where it could not be reached.
    void place(Label& label);
    void place_loop_head(Label& label);
    void move(Register from, Register to, Span span);
    Register new_register();
    // The step begins with the next instruction.
    void add_step(core::StepKind kind, Span span, Symbol loop_name = {}) {
        code_->steps.push_back({next_index(), kind, span, loop_name});
    }

    // Whether nothing, on any path to here, can have changed a variable since the parameters were bound.
    // If so, a parameter's register still holds what its cell does: see CopiedParameter.
    bool parameters_fresh() const { return parameters_fresh_; }
    void note_parameters_fresh() { parameters_fresh_ = true; }
    void set_before_binding(bool before) { before_binding_ = before; }  // For the sites from here on.

    RegisterAllocator registers;
    std::int32_t scope = ScopeEntry::none;  // For the sites from here on.

private:
    // Instructions move while the code grows, so a jump gets the address of its target only at the end.
    struct Jump {
        std::int32_t from;
        std::int32_t to;
        std::int32_t earlier;  // The jump before it that waits for the same label.
    };

    std::int32_t next_index() const { return static_cast<std::int32_t>(code_->instructions.size()); }

    std::unique_ptr<Code> code_;
    std::vector<Jump> jumps_;
    bool reachable_ = true;
    bool parameters_fresh_ = false;
    bool before_binding_ = false;
};

}  // namespace triglot::compiler
