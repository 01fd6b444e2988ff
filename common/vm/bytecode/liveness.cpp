// Which registers still matter at each instruction.
//
// The collector scans only those, so it never meets a stale value, and a variable that will not be
// read again (the head of a stream, say) keeps nothing alive. Most code is never on the stack
// during a collection, so the answer is worked out when it is first needed.

#include "common/vm/bytecode/code.hpp"

namespace triglot {
namespace {

std::uint64_t bit(std::int64_t place) {
    return place >= 0 && place < Code::tracked_registers ? std::uint64_t{1} << place : 0;
}

std::uint64_t registers_read(const Instruction& instruction, Opcode opcode) {
    const std::string_view signature = info(opcode).signature;
    const std::int32_t operands[] = {instruction.a, instruction.b, instruction.c};
    std::uint64_t read = bit(0);
    for (std::size_t field = 0; field < 3; ++field) {
        if (signature[field] == 'r') read |= bit(operands[field]);
    }
    if (signature[1] == 'n') {
        const Register last = std::min(instruction.a + instruction.b, Code::tracked_registers);
        for (Register place = instruction.a + 1; place <= last; ++place) read |= bit(place);
    }
    if (signature[4] == 'p') read |= bit(instruction.k.as_small());
    if (opcode == Opcode::MakeClosure) {
        for (const std::int32_t source : Code::of(instruction.k.as_pointer<Instruction>()).captures) {
            read |= bit(source);
        }
    }
    return read;
}

}  // namespace

void Code::find_liveness() {
    liveness_.assign(instructions.size(), 0);
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t at = instructions.size() - 1; at > 0; --at) {
            const Instruction& instruction = instructions[at];
            const Opcode opcode = sites[at].opcode;
            const char last = info(opcode).signature[3];
            std::uint64_t live = falls_through(opcode) ? liveness_[at + 1] : 0;
            if (last == 'j') live |= liveness_[index(instruction.target)];
            if (last == 'w') live &= ~bit(instruction.d);
            live |= registers_read(instruction, opcode);
            if (sites[at].before_binding) {
                for (const auto& parameter : copied_parameters) live |= bit(parameter.first);
            }
            changed = changed || live != liveness_[at];
            liveness_[at] = live;
        }
    }
}

}  // namespace triglot
