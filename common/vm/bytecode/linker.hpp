// Makes compiled code ready to run, and deoptimises it when an assumption of the compiler's stops holding.
//
// To link an instruction is to give it the address of its handler in the dispatch loop. This is called
// direct threading: the loop jumps straight there, and never looks at an opcode.
//
// The compiler turns (+ a b) into one Add, on the assumption that `+` is still the built-in. If the
// program later says (define + -), every such Add is linked again, this time to the slow path, which calls
// whatever the cell holds. The instructions stay where they are, so calls under way are not disturbed.
#pragma once

#include <functional>

#include "common/vm/bytecode/code.hpp"

namespace triglot {

struct HandlerTable {
    struct Handlers {
        const void* usual;
        const void* variant;  // For a test that jumps on true, or a call that seems to be recursive.
    };

    Handlers by_opcode[opcode_count];
    const void* slow_path;
    const void* trap;
};

class Linker {
public:
    // `on_larger_frame` is told when largest_frame() grows, since the stack keeps room for such a frame.
    Linker(Heap& heap, const HandlerTable& handlers, std::function<void()> on_larger_frame)
        : heap_(heap), handlers_(handlers), on_larger_frame_(std::move(on_larger_frame)) {}

    // Links sealed code, and gives it to the collector. A debug build verifies it first.
    Code& install(std::unique_ptr<Code> code);
    // From now on the cell may change, so no code may assume that it holds a built-in.
    void deoptimise(Cell& cell);
    // `eval` has defined the name in a frame, so no code may assume that the binding in its text is nearest.
    void deoptimise_bindings_of(const Cell& name);
    // Whether steps and returns go by way of the trap: see machine/traps.hpp.
    void set_traps(bool are_set);
    const void* handler_after_trap(const Instruction& instruction, const Site& site) const;

    Register largest_frame() const { return largest_frame_; }

private:
    void link(Code& code) const;
    void add_traps(Code& code) const;
    void link_again_if_any(const std::function<bool(const Site&)>& relies);
    const void* handler_for(const Instruction& instruction, const Site& site) const;

    Heap& heap_;
    const HandlerTable& handlers_;
    std::function<void()> on_larger_frame_;
    CodeLink all_code_;
    Register largest_frame_ = 0;
    bool has_traps_ = false;
};

}  // namespace triglot
