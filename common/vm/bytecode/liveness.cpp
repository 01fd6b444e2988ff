#include "common/vm/bytecode/liveness.hpp"

namespace triglot {
namespace {

std::uint64_t registers_read(const Code& code, const Instruction& instruction) {
    const Site& site = code.site(&instruction);
    const OpcodeInfo& opcode = info(site.opcode);
    std::uint64_t read = register_bit(0);  // The closure keeps the running code alive.
    for (const auto [kind, value] : integer_operands(instruction, opcode)) {
        if (kind == Operand::Read) read |= register_bit(value);
    }
    if (opcode.b == Operand::Count) {
        const Register last =
            std::min(instruction.frame_start() + instruction.count(), Code::tracked_registers);
        for (Register place = instruction.frame_start() + 1; place <= last; ++place)
            read |= register_bit(place);
    }
    if (opcode.k == Operand::CalleeRegister) read |= register_bit(instruction.callee_register());
    if (site.opcode == Opcode::MakeClosure) {
        for (const Capture capture : Code::named_by(instruction).captures) {
            if (capture.from == Capture::From::OwnRegister) read |= register_bit(capture.index);
        }
    }
    // A call-out from here would have to bind them first.
    if (site.before_binding) {
        for (const CopiedParameter parameter : code.copied_parameters) read |= register_bit(parameter.place);
    }
    return read;
}

}  // namespace

// A register is live if the instruction reads it, or if it is live afterwards and the instruction does not
// write it. So work backwards, and go round again for the sake of loops until nothing changes.
std::vector<std::uint64_t> find_liveness(const Code& code) {
    std::vector<std::uint64_t> live_before(code.instructions.size());
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t at = code.instructions.size(); at-- > 0;) {
            const Instruction& instruction = code.instructions[at];
            const OpcodeInfo& opcode = info(code.sites[at].opcode);
            std::uint64_t live = opcode.falls_through ? live_before[at + 1] : 0;
            if (opcode.d == Operand::Jump) live |= live_before[code.index(instruction.target)];
            if (opcode.d == Operand::Written) live &= ~register_bit(instruction.result());
            live |= registers_read(code, instruction);
            changed = changed || live != live_before[at];
            live_before[at] = live;
        }
    }
    return live_before;
}

}  // namespace triglot
