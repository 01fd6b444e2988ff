// The machine's instructions, written once. The enum, the jump table, the disassembler and the
// liveness analysis all come from these lists.
//
// An instruction has four integer operands, a to d, and one value, k. Its signature has a letter for each:
//
//     r  a register that it reads       f  the register where a callee's frame starts
//     w  a register that it writes      n  how many registers it reads after f
//     j  where it jumps                 p  the register that holds the callee
//     i  an integer                     k  a constant operand
//     -  unused                         g  a global cell            x  other data
//
// R[0] is the running closure and its arguments follow. R[-1] is the instruction that called it.
#pragma once

#include <cstdint>
#include <string_view>

namespace triglot {

// clang-format off
#define TRIGLOT_PLAIN_OPCODES(X)                                                           \
    X(Move,             "r--w-", "R[d] = R[a]")                                            \
    X(Constant,         "---wk", "R[d] = k")                                               \
    X(GetGlobal,        "---wg", "R[d] = cell k")                                          \
    X(SetGlobal,        "r---g", "cell k = R[a]")                                          \
    X(GetNamed,         "---wg", "R[d] = this activation's variable k, or else cell k")    \
    X(SetNamed,         "r---g", "this activation's variable k, or else cell k, = R[a]")   \
    X(GetCaptured,      "i--w-", "R[d] = slot a of the closure")                           \
    X(SetCaptured,      "rri--", "slot c of the new closure R[a] = R[b]")                  \
    X(MakeBox,          "r--w-", "R[d] = a new box that holds R[a]")                       \
    X(Unbox,            "r--w-", "R[d] = what the box R[a] holds")                         \
    X(UnboxCaptured,    "i--w-", "R[d] = what the box in slot a of the closure holds")     \
    X(SetBox,           "rr---", "the box R[a] holds R[b]")                                \
    X(MakeClosure,      "i--wx", "R[d] = a closure of code k that captures a values")      \
    X(Jump,             "---j-", "jump")                                                   \
    X(Loop,             "---j-", "jump back, through a safe point")                        \
    X(CallPrimitive,    "fn-wx", "R[d] = primitive k(R[a+1] ... R[a+b])")                  \
    X(Return,           "r----", "return R[a]")                                            \
    X(ReturnConstant,   "----k", "return k")                                               \
    X(Bind,             "r---g", "bind cell k to R[a] until this chain of calls returns")  \
    X(Push,             "r---g", "bind cell k to R[a] until the matching Pop")             \
    X(Pop,              "----g", "undo the newest binding of cell k")                      \
    X(OpenFrame,        "fn--x", "put R[a+1] ... R[a+b] in a frame as layout k says")      \
    X(Activate,         "i----", "start an activation; if a, hide the one it replaces")    \
    X(Check,            "ri--x", "fail as k says unless R[a] is a value (b) or none")      \
    X(DeferCheck,       "----x", "make check k when this chain of calls returns")          \
    X(Add,              "rr-w-", "R[d] = R[a] + R[b]")                                     \
    X(Add3,             "rrrw-", "R[d] = R[a] + R[b] + R[c]")                              \
    X(AddConstant,      "r--wk", "R[d] = R[a] + k")                                        \
    X(Subtract,         "rr-w-", "R[d] = R[a] - R[b]")                                     \
    X(SubtractConstant, "r--wk", "R[d] = R[a] - k")                                        \
    X(Multiply,         "rr-w-", "R[d] = R[a] * R[b]")                                     \
    X(Multiply3,        "rrrw-", "R[d] = R[a] * R[b] * R[c]")                              \
    X(MultiplyConstant, "r--wk", "R[d] = R[a] * k")                                        \
    X(Divide,           "rr-w-", "R[d] = R[a] / R[b]")                                     \
    X(Quotient,         "rr-w-", "R[d] = R[a] / R[b], rounded towards zero")               \
    X(Remainder,        "rr-w-", "R[d] = what Quotient leaves")                            \
    X(Modulo,           "rr-w-", "R[d] = R[a] modulo R[b]")                                \
    X(Absolute,         "r--w-", "R[d] = the size of R[a]")                                \
    X(Cons,             "rr-w-", "R[d] = a new pair of R[a] and R[b]")                     \
    X(ConsOntoList,     "rr-w-", "R[d] = a new pair of R[a] and the list R[b]")            \
    X(Car,              "r--w-", "R[d] = the car of R[a]")                                 \
    X(Cdr,              "r--w-", "R[d] = the cdr of R[a]")                                 \
    X(Caar,             "r--w-", "R[d] = the car of the car of R[a]")                      \
    X(Cadr,             "r--w-", "R[d] = the car of the cdr of R[a]")                      \
    X(Cdar,             "r--w-", "R[d] = the cdr of the car of R[a]")                      \
    X(Cddr,             "r--w-", "R[d] = the cdr of the cdr of R[a]")                      \
    X(Caddr,            "r--w-", "R[d] = the third element of R[a]")                       \
    X(Cdddr,            "r--w-", "R[d] = what follows the third element of R[a]")          \
    X(Cadddr,           "r--w-", "R[d] = the fourth element of R[a]")                      \
    X(SetCar,           "rr-w-", "the car of R[a] = R[b]; R[d] = no value")                \
    X(SetCdr,           "rr-w-", "the cdr of R[a] = R[b]; R[d] = no value")                \
    X(VectorLength,     "r--w-", "R[d] = the length of R[a]")                              \
    X(VectorRef,        "rr-w-", "R[d] = element R[b] of R[a]")                            \
    X(VectorSet,        "rrrw-", "element R[b] of R[a] = R[c]; R[d] = no value")           \
    X(Slot,             "r--wk", "R[d] = slot k of R[a]")                                  \
    X(SetSlot,          "rrrw-", "slot R[b] of R[a] = R[c]; R[d] = no value")

// Calls of procedures. Each family is in order of how many arguments its members name.
#define TRIGLOT_CALL_OPCODES(X)                                                            \
    X(Call,             "fn-wp", "R[d] = R[k](R[a+1] ... R[a+b])")                         \
    X(Call1,            "fr-wp", "R[d] = R[k](R[b])")                                      \
    X(Call2,            "frrwp", "R[d] = R[k](R[b], R[c])")                                \
    X(CallGlobal,       "fn-wg", "R[d] = (cell k)(R[a+1] ... R[a+b])")                     \
    X(CallGlobal1,      "fr-wg", "R[d] = (cell k)(R[b])")                                  \
    X(CallGlobal2,      "frrwg", "R[d] = (cell k)(R[b], R[c])")                            \
    X(TailCall,         "fn-ip", "become R[k](R[a+1] ... R[a+b])")                         \
    X(TailCall1,        "r--ip", "become R[k](R[a])")                                      \
    X(TailCall2,        "rr-ip", "become R[k](R[a], R[b])")                                \
    X(TailCall3,        "rrrip", "become R[k](R[a], R[b], R[c])")                          \
    X(TailCallGlobal,   "fn-ig", "become (cell k)(R[a+1] ... R[a+b])")                     \
    X(TailCallGlobal1,  "r--ig", "become (cell k)(R[a])")                                  \
    X(TailCallGlobal2,  "rr-ig", "become (cell k)(R[a], R[b])")                            \
    X(TailCallGlobal3,  "rrrig", "become (cell k)(R[a], R[b], R[c])")

// Each of these jumps if the answer to its question equals operand c.
#define TRIGLOT_TEST_OPCODES(X)                                                            \
    X(IsTrue,                   "r-ij-", "is R[a] anything but false?")                    \
    X(IsTrueBoolean,            "r-ij-", "is the boolean R[a] true?")                      \
    X(IsLess,                   "rrij-", "is R[a] < R[b]?")                                \
    X(IsLessConstant,           "r-ijk", "is R[a] < k?")                                   \
    X(IsGreaterConstant,        "r-ijk", "is R[a] > k?")                                   \
    X(IsLessOrEqual,            "rrij-", "is R[a] <= R[b]?")                               \
    X(IsLessOrEqualConstant,    "r-ijk", "is R[a] <= k?")                                  \
    X(IsGreaterOrEqualConstant, "r-ijk", "is R[a] >= k?")                                  \
    X(IsNumberEqual,            "rrij-", "is R[a] = R[b]?")                                \
    X(IsNumberEqualConstant,    "r-ijk", "is R[a] = k?")                                   \
    X(IsIdentical,              "rrij-", "are R[a] and R[b] one object?")                  \
    X(IsIdenticalConstant,      "r-ijk", "are R[a] and k one object?")                     \
    X(IsEquivalent,             "rrij-", "are R[a] and R[b] alike?")                       \
    X(IsEquivalentConstant,     "r-ijk", "are R[a] and k alike?")                          \
    X(IsSameCharacter,          "rrij-", "are R[a] and R[b] the same character?")          \
    X(IsEven,                   "r-ij-", "is R[a] even?")                                  \
    X(IsOdd,                    "r-ij-", "is R[a] odd?")                                   \
    X(IsPair,                   "r-ij-", "is R[a] a pair?")                                \
    X(IsNumber,                 "r-ij-", "is R[a] a number?")                              \
    X(IsEmptySequence,          "r-ij-", "is the list R[a] empty?")                        \
    X(HasType,                  "riij-", "is R[a] an object of type b?")

// These are carried out away from the dispatch loop.
#define TRIGLOT_SLOW_OPCODES(X)                                                            \
    X(Define,     "r---g", "define k as R[a] in the environment given to eval")            \
    X(Lookup,     "---wg", "R[d] = the value of k, found by searching the frames")         \
    X(Update,     "r---g", "k, found by searching the frames, = R[a]")                     \
    X(CloseFrame, "----x", "leave the frame that layout k opened")                         \
    X(Exit,       "r----", "return R[a] from the nearest activation")                      \
    X(Apply,      "rr---", "become R[a] applied to the list R[b]")                         \
    X(CallOut,    "f--w-", "never run: the return address of a call that a slow path made") \
    X(Resume,     "r----", "finish the instruction that called out, with the result R[a]") \
    X(Underflow,  "r----", "return R[a] to the frames that have moved to the heap")

#define TRIGLOT_OPCODES(X) \
    TRIGLOT_PLAIN_OPCODES(X) TRIGLOT_CALL_OPCODES(X) TRIGLOT_TEST_OPCODES(X) TRIGLOT_SLOW_OPCODES(X)
// clang-format on

#define X(name, signature, meaning) name,
enum class Opcode : std::uint8_t { TRIGLOT_OPCODES(X) };
#undef X

struct OpcodeInfo {
    std::string_view name;
    std::string_view signature;
    std::string_view meaning;

    constexpr bool is_test() const { return signature[2] == 'i' && signature[3] == 'j'; }
    constexpr std::size_t registers_named() const {
        return (signature[0] == 'r') + (signature[1] == 'r') + (signature[2] == 'r');
    }
};

#define X(name, signature, meaning) {#name, signature, meaning},
inline constexpr OpcodeInfo opcode_table[] = {TRIGLOT_OPCODES(X)};
#undef X

constexpr const OpcodeInfo& info(Opcode opcode) { return opcode_table[static_cast<int>(opcode)]; }

constexpr bool is_tail_call(Opcode opcode) {
    return (opcode >= Opcode::TailCall && opcode <= Opcode::TailCallGlobal3) || opcode == Opcode::Apply;
}

constexpr bool is_call(Opcode opcode) { return opcode >= Opcode::Call && opcode <= Opcode::CallGlobal2; }

// Whether it can change what some name refers to, short of a redefined built-in doing so.
constexpr bool may_change_variables(Opcode opcode) {
    return is_call(opcode) || is_tail_call(opcode) ||
           (opcode >= Opcode::CallPrimitive && opcode <= Opcode::Activate) || opcode >= Opcode::Define ||
           opcode == Opcode::SetGlobal || opcode == Opcode::SetNamed;
}

constexpr bool falls_through(Opcode opcode) {
    return !is_tail_call(opcode) && opcode != Opcode::Jump && opcode != Opcode::Loop &&
           opcode != Opcode::Return && opcode != Opcode::ReturnConstant && opcode != Opcode::Exit &&
           opcode != Opcode::Resume && opcode != Opcode::Underflow;
}

}  // namespace triglot
