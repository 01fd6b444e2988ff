#include "common/vm/bytecode/disassembler.hpp"

#include "common/eval/primitive.hpp"

namespace triglot {
namespace {

std::string line_number(const Code& code, const Instruction* instruction) {
    return std::to_string(code.index(instruction) + 1);
}

std::string describe_constant(Value value) {
    if (value.is_small()) return std::to_string(value.as_small());
    if (value.is_boolean()) return value.is_false() ? "false" : "true";
    if (value.is(Type::Symbol)) return "'" + std::string(Symbol(value).name());
    return value.is_empty_list() ? "()" : "<constant>";
}

std::string describe_cell(const Cell& cell) {
    return cell.name ? std::string(cell.name.name()) : "<unnamed>";
}

std::string describe_operands(const Code& code, const Instruction& instruction,
                              const ConstantPrinter& print) {
    const Opcode opcode = code.site(&instruction).opcode;
    std::string text;
    for (const auto [kind, value] : integer_operands(instruction, info(opcode))) {
        switch (kind) {
            case Operand::Unused: break;
            case Operand::Read:
            case Operand::FrameStart: text += " r" + std::to_string(value); break;
            case Operand::Written: text += " -> r" + std::to_string(value); break;
            case Operand::Jump: text += " -> " + line_number(code, instruction.target); break;
            default: text += " " + std::to_string(value); break;
        }
    }
    if (opcode == Opcode::CallPrimitive) return text + " ; " + std::string(instruction.primitive().name());
    switch (info(opcode).k) {
        case Operand::Constant: return text + " ; " + print(instruction.k);
        case Operand::CalleeRegister: return text + " ; r" + std::to_string(instruction.callee_register());
        case Operand::Cell: return text + " ; " + describe_cell(instruction.cell());
        default: return text;
    }
}

}  // namespace

InstructionText describe_instruction(const Code& code, const Instruction& instruction,
                                     const ConstantPrinter& print) {
    const std::string operands = describe_operands(code, instruction, print);
    return {info(code.site(&instruction).opcode).name, operands.empty() ? "" : operands.substr(1)};
}

std::string disassemble(const Code& code) {
    std::string text;
    for (const Instruction* at = code.instructions.data(); at != code.call_out(); ++at) {
        text += line_number(code, at) + " " + std::string(info(code.site(at).opcode).name) +
                describe_operands(code, *at, describe_constant) + "\n";
    }
    for (const Code* child : code.children) {
        text += "in " + std::string(child->procedure.name.name()) + ":\n" + disassemble(*child);
    }
    return text;
}

}  // namespace triglot
