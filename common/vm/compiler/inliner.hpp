// Decides which calls can be inlined: those of a primitive that is known when compiling.
//
// Any such call goes straight to the primitive's C++ function. The commonest become one instruction:
// (- n 1) is a SubtractConstant. Inlining never changes a meaning. An instruction that meets operands it
// cannot handle, such as a big integer, calls the primitive after all; and if the program may redefine
// `-`, the instruction is deoptimised (see linker.hpp).
#pragma once

#include "common/eval/primitive.hpp"
#include "common/vm/compiler/variable_access.hpp"

namespace triglot::compiler {

// One way to do a primitive's work in one instruction.
struct Pattern {
    enum class Shape : std::uint8_t {
        Registers,
        Swapped,        // Two registers, the other way round: (> a b) is IsLess b a.
        ConstantRight,  // The second operand is k.
        ConstantLeft,   // The first operand is k.
        Implied,        // One operand, and `implied` is k: (zero? n) is IsNumberEqualConstant n 0.
    };

    Intrinsic intrinsic;
    std::size_t count;  // Of operands.
    Opcode opcode;
    Shape shape = Shape::Registers;
    Value implied = {};
};

struct InlinedCall {
    bool is_test() const { return pattern != nullptr && info(pattern->opcode).is_test; }

    const Primitive* primitive;
    Cell* cell;  // That holds the primitive. Null if the operator is a constant.
    const core::Call* call;
    const Pattern* pattern;    // Null if it takes a CallPrimitive.
    Cell* negation = nullptr;  // That holds `not`, if one is around a test. It only reverses the jump.
    Span negated_span = {};    // Of the test inside that `not`.
};

class Inliner {
public:
    Inliner(const VariableAccess& variables, NestingBudget& nesting)
        : variables_(variables), nesting_(nesting) {}

    std::optional<InlinedCall> inline_call(const core::Call& call) const;
    std::optional<InlinedCall> inline_call(const core::Expression& expression) const;

    // Whether inlining leaves no call in it. Gives up, and says no, after `budget` expressions.
    bool makes_no_call(const core::Expression& expression, int& budget) const;
    // Whether Logo can do without its check that this gives a value.
    bool always_gives_value(const core::Expression& expression) const;

private:
    const VariableAccess& variables_;
    NestingBudget& nesting_;
};

}  // namespace triglot::compiler
