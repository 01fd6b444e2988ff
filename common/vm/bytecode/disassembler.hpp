// Bytecode as text, for people and for tests. The body of (lambda (n) (if (< n 2) n (down (- n 1)))) is
//
//     1 IsLessConstant r1 0 -> 3 ; 2
//     2 Return r1
//     3 SubtractConstant r1 -> r2 ; 1
//     4 TailCallGlobal1 r2 0 ; down
//
// An arrow points to the register that is written or the line that is jumped to. Operand k comes last.
#pragma once

#include <functional>
#include <string>

#include "common/vm/bytecode/code.hpp"

namespace triglot {

struct InstructionText {
    std::string_view opcode;
    std::string operands;
};

using ConstantPrinter = std::function<std::string(Value)>;

InstructionText describe_instruction(const Code& code, const Instruction& instruction,
                                     const ConstantPrinter& print);

std::string disassemble(const Code& code);  // The code of the lambdas inside it follows its own.

}  // namespace triglot
