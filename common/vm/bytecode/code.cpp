#include "common/vm/bytecode/code.hpp"

#include "common/eval/primitive.hpp"

namespace triglot {
namespace {

std::string describe_constant(Value value) {
    if (value.is_small()) return std::to_string(value.as_small());
    if (value.is_boolean()) return value.is_false() ? "false" : "true";
    if (value.is(Type::Symbol)) return "'" + std::string(Symbol(value).name());
    return value.is_empty_list() ? "()" : "<constant>";
}

}  // namespace

void Code::trace(Tracer tracer) {
    for (Instruction& instruction : instructions) tracer(instruction.k);
    for (Code* child : children) tracer.keep(*child);
}

std::size_t Code::bytes() const {
    return sizeof(Code) + instructions.capacity() * sizeof(Instruction) + sites.capacity() * sizeof(Site);
}

std::string Code::disassemble() const {
    std::string text;
    for (const Instruction* at = entry() + 1; at != call_out(); ++at) {
        const Opcode opcode = site(at).opcode;
        const std::string_view signature = info(opcode).signature;
        text += std::to_string(index(at)) + " " + std::string(info(opcode).name);
        const std::int32_t operands[] = {at->a, at->b, at->c, at->d};
        for (std::size_t field = 0; field < 4; ++field) {
            const std::string number = std::to_string(operands[field]);
            switch (signature[field]) {
                case 'r':
                case 'f': text += " r" + number; break;
                case 'w': text += " -> r" + number; break;
                case 'j': text += " -> " + std::to_string(index(at->target)); break;
                case 'i':
                case 'n': text += " " + number; break;
                default: break;
            }
        }
        if (signature[4] == 'k') text += " ; " + describe_constant(at->k);
        if (signature[4] == 'p') text += " ; r" + std::to_string(at->k.as_small());
        if (signature[4] == 'g') text += " ; " + std::string(at->cell().name.name());
        if (opcode == Opcode::CallPrimitive) text += " ; " + std::string(site(at).primitive->name());
        text += '\n';
    }
    for (const Code* child : children) {
        text += "in " + std::string(child->procedure.name.name()) + ":\n" + child->disassemble();
    }
    return text;
}

}  // namespace triglot
