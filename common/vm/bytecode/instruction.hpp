// One instruction, in two halves. The Instruction is all that the dispatch loop reads, and is kept small.
// Its Site holds what only slow paths, errors and the collector need, such as its place in the source.
#pragma once

#include <array>

#include "common/scope/cell.hpp"
#include "common/vm/bytecode/opcodes.hpp"

namespace triglot {

struct Primitive;

using Register = std::int32_t;
inline constexpr Register no_register = -1;

struct Instruction {
    // The address of the C++ code that carries it out. It stands in for the opcode: see linker.hpp.
    mutable const void* handler = nullptr;
    std::int32_t a = 0, b = 0, c = 0, d = 0;
    Value k = {};
    // Where a jump goes. For a call it is an inline cache: the place where the call went last time.
    mutable const Instruction* target = nullptr;

    // The operands by what they mean. The opcode's signature says which of these apply.
    TRIGLOT_INLINE Register frame_start() const { return a; }
    TRIGLOT_INLINE std::int32_t count() const { return b; }
    TRIGLOT_INLINE bool jumps_if() const { return c != 0; }  // Of a test.
    TRIGLOT_INLINE Register result() const { return d; }
    TRIGLOT_INLINE std::int32_t is_in_library() const { return d; }  // Of a tail call: 0 or 1.
    TRIGLOT_INLINE std::ptrdiff_t callee_register() const {
        return static_cast<std::ptrdiff_t>(k.as_small());
    }
    TRIGLOT_INLINE Cell& cell() const { return *k.as_pointer<Cell>(); }
    TRIGLOT_INLINE const Primitive& primitive() const { return *k.as_pointer<const Primitive>(); }
};

struct IntegerOperand {
    Operand kind;
    std::int32_t value;
};

inline std::array<IntegerOperand, 4> integer_operands(const Instruction& instruction,
                                                      const OpcodeInfo& opcode) {
    return {{{opcode.a, instruction.a},
             {opcode.b, instruction.b},
             {opcode.c, instruction.c},
             {opcode.d, instruction.d}}};
}

// Whether an instruction that turns out to need a real call should make it as a tail call.
enum class Tail : std::uint8_t {
    No,
    Yes,
    // For `output f :x` in a list that Logo runs. It is one only if this frame is the procedure's own.
    IfActivation,
};

struct Site {
    Opcode opcode = Opcode::Move;
    Tail tail = Tail::No;
    bool check_follows = false;     // A Check of its result is next, which a tail call must defer.
    bool before_binding = false;    // Code::copied_parameters are not in their cells yet.
    bool by_name = false;           // For Logo's `make`: assigning to an unbound name makes a global.
    bool searches = false;          // Its variable is found by following parent links.
    bool permanent = false;         // `amb` does not undo its assignment.
    bool swapped = false;           // It has the call's two operands the other way round.
    bool k_is_implied = false;      // The call does not have the operand k, as (zero? n) does not have 0.
    bool recursive = false;         // It seems to call the running procedure, with the right arity.
    Register top = 0;               // Registers from here up are not in use.
    Register result = no_register;  // Where a test that is wanted for its value puts it.
    std::int32_t scope = -1;        // The newest ScopeEntry, if there is one.
    Span span = {};
    Span name_span = {};         // Of the operator, in a call.
    Symbol name = {};            // Of the local variable that it reads.
    Cell* bound_name = nullptr;  // That of the Binding that it reads or assigns, which `eval` could hide.

    // For an inlined call: the primitive, the cell that held it, and the cell of any `not` around the call.
    const Primitive* primitive = nullptr;
    Cell* cell = nullptr;
    Cell* negation = nullptr;
};

// A test that is wanted for its value is followed by: load true, jump, load false.
inline constexpr std::size_t length_of_test_for_value = 4;

}  // namespace triglot
