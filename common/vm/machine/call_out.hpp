// A call-out is a call that a slow path makes in the middle of an instruction: see code.hpp.
//
// The callee may run for a long time, collect, or take a continuation, so C++ cannot wait for it. What is
// left to do is written in a register of the caller's frame instead, where Resume will find it.
#pragma once

#include "common/vm/bytecode/code.hpp"

namespace triglot {

// What to do with the result of a call that a slow path made.
enum class AfterCall : std::uint8_t {
    Deliver,  // It is the instruction's result.
    Negate,   // It is the result of the test inside an inlined (not ...), so `not` is still to be called.
    Retry,    // The call loaded a library that defines a missing name. Run the instruction again.
    Recover,  // An error's handler has returned it, to stand in for the result of what failed.
};

struct CallOutNote {
    static CallOutNote read(const Code& code, const Value* frame) {
        assert(frame[code.call_out_note()].is_small());
        const std::int64_t number = frame[code.call_out_note()].as_small();
        return {code.instructions.data() + (number >> after_bits),
                static_cast<AfterCall>(number & after_mask)};
    }
    // As a small integer, which the collector passes over.
    void write(const Code& code, Value* frame) const {
        const auto index = static_cast<std::int64_t>(code.index(instruction));
        frame[code.call_out_note()] = Value::small(index << after_bits | static_cast<int>(after));
    }

    static constexpr int after_bits = 2, after_mask = (1 << after_bits) - 1;
    static_assert(static_cast<int>(AfterCall::Recover) <= after_mask);

    const Instruction* instruction;  // The one that is waiting.
    AfterCall after;
};

}  // namespace triglot
