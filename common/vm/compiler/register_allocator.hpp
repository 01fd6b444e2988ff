// Hands out one procedure's registers.
//
// They are used like a stack: an expression takes what it needs from the top, and gives it back when it is
// done. A callee's frame starts just above the registers in use. So there is no limit on how many a
// procedure has, and nothing to save around a call.
#pragma once

#include <algorithm>

#include "common/vm/bytecode/instruction.hpp"

namespace triglot::compiler {

class RegisterAllocator {
public:
    Register top() const { return top_; }  // The lowest that is free.
    Register most_used() const { return most_; }

    // Gives the first of them.
    Register take(Register count) {
        reserve(top_ += count);
        return top_ - count;
    }
    void release_to(Register top) { top_ = top; }
    // The frame must have room below `end`, though those registers are not taken.
    void reserve(Register end) { most_ = std::max(most_, end); }

private:
    Register top_ = 1;  // R[0] is the closure.
    Register most_ = 1;
};

// Releases the registers that were taken while it lived.
class Temporaries {
public:
    explicit Temporaries(RegisterAllocator& registers) : registers_(registers), top_(registers.top()) {}
    Temporaries(const Temporaries&) = delete;
    Temporaries& operator=(const Temporaries&) = delete;
    ~Temporaries() { registers_.release_to(top_); }

private:
    RegisterAllocator& registers_;
    Register top_;
};

}  // namespace triglot::compiler
