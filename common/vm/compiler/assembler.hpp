// Builds one Code: appends instructions, joins jumps to labels, and hands out registers.
//
// Registers are used like a stack, and a callee's frame starts just above those in use. So there
// is no limit on how many a procedure has, and nothing to save around a call.
#pragma once

#include <memory>

#include "common/vm/bytecode/code.hpp"

namespace triglot::compiler {

struct Label {
    std::int32_t index = -1;       // Of its instruction, once it is placed.
    bool parameters_fresh = true;  // At every jump to it.
    std::int32_t last_jump = 0;    // Jumps that wait for it form a chain through their d operands.
};

class Assembler {
public:
    Assembler();

    Code& code() { return *code_; }
    std::unique_ptr<Code> finish();

    // The site can be filled in further, until the next instruction is emitted.
    Site& emit(Opcode opcode, Instruction instruction, Span span);
    Site& emit_jump(Opcode opcode, Instruction instruction, Label& label, Span span);
    void jump(Label& label, Span span);
    void place(Label& label);
    void place_loop_head(Label& label);
    void move(Register from, Register to, Span span);

    // Whether nothing, on any path to here, can have changed a variable since the parameters were bound.
    bool parameters_fresh() const { return parameters_fresh_; }
    void note_parameters_fresh() { parameters_fresh_ = true; }
    void set_before_binding(bool before) { before_binding_ = before; }

    Register top() const { return top_; }
    Register allocate();
    void release_to(Register top) { top_ = top; }
    void take_parameters(Register count) { reserve(top_ += count); }
    // The frame must have room below `end`, though those registers are not kept.
    void reserve(Register end) { most_ = std::max(most_, end); }

private:
    std::int32_t size() const { return static_cast<std::int32_t>(code_->instructions.size()); }

    std::unique_ptr<Code> code_;
    Register top_ = 1;
    Register most_ = 1;
    bool reachable_ = true;
    bool parameters_fresh_ = false;
    bool before_binding_ = false;
};

// Releases the registers that were allocated while it lived.
class Temporaries {
public:
    explicit Temporaries(Assembler& assembler) : assembler_(assembler), top_(assembler.top()) {}
    Temporaries(const Temporaries&) = delete;
    Temporaries& operator=(const Temporaries&) = delete;
    ~Temporaries() { assembler_.release_to(top_); }

private:
    Assembler& assembler_;
    Register top_;
};

}  // namespace triglot::compiler
