// The machine's instructions, written once. The enum, the dispatch loop's table, the disassembler, the
// liveness analysis and the verifier all come from these lists.
//
// Each call has its own registers. R[0] is the running closure, its arguments follow, and then come its
// local variables and temporaries. R[-1] is the return address: the instruction that made the call.
//
// A row gives an opcode's name, its traits, its signature and its meaning. An instruction has four integer
// operands, a to d, and one value, k, and the signature has a letter for each: see Operand. So "rr-w-"
// says that Add reads R[a] and R[b], has no use for c, writes R[d], and has no use for k.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <string_view>

namespace triglot {

enum class Operand : char {
    Unused = '-',

    // For a, b, c and d.
    Read = 'r',         // A register that the instruction reads.
    Written = 'w',      // A register that it writes. Only d.
    FrameStart = 'f',   // The register that is to be the callee's R[0]. Only a.
    Count = 'n',        // How many registers it reads, in a row after that one. Only b.
    ClosureSlot = 's',  // A slot of the running closure.
    Integer = 'i',
    Truth = 't',  // 0 or 1.
    Jump = 'j',   // In place of d, it has a `target` to jump to.

    // For k.
    Constant = 'k',
    CalleeRegister = 'p',  // The number of the register that holds the procedure to call.
    Cell = 'g',
    Code = 'C',  // A code's Entry.
    Primitive = 'P',
    Layout = 'L',      // A FrameLayout.
    ValueCheck = 'V',  // See value_checks.hpp.
};

struct OpcodeTraits {
    bool falls_through = true;          // The next instruction may run after it.
    bool may_change_variables = false;  // Afterwards, some name may have another value.
    bool is_call = false;               // Of a procedure, and not in tail position.
    bool is_tail_call = false;
    bool is_test = false;     // It jumps if the answer to its question equals operand c.
    bool is_inlined = false;  // It does a primitive's work, and calls that primitive on unusual operands.
};

namespace opcode_traits {
inline constexpr OpcodeTraits plain = {};
inline constexpr OpcodeTraits changes = {.may_change_variables = true};
inline constexpr OpcodeTraits jumps = {.falls_through = false};
inline constexpr OpcodeTraits leaves = {.falls_through = false, .may_change_variables = true};
inline constexpr OpcodeTraits call = {.may_change_variables = true, .is_call = true};
inline constexpr OpcodeTraits tail_call = {
    .falls_through = false, .may_change_variables = true, .is_tail_call = true};
inline constexpr OpcodeTraits branch = {.is_test = true};
inline constexpr OpcodeTraits test = {.is_test = true, .is_inlined = true};
inline constexpr OpcodeTraits inlined = {.is_inlined = true};
}  // namespace opcode_traits

// clang-format off
#define TRIGLOT_PLAIN_OPCODES(X)                                                                      \
    X(Move,             plain,   "r--w-", "R[d] = R[a]")                                              \
    X(Constant,         plain,   "---wk", "R[d] = k")                                                 \
    X(GetGlobal,        plain,   "---wg", "R[d] = cell k")                                            \
    X(SetGlobal,        changes, "r---g", "cell k = R[a]")                                            \
    X(GetNamed,         plain,   "---wg", "R[d] = this activation's variable k, or else cell k")      \
    X(SetNamed,         changes, "r---g", "this activation's variable k, or else cell k, = R[a]")     \
    X(GetCaptured,      plain,   "s--w-", "R[d] = slot a of the closure")                             \
    X(SetCaptured,      plain,   "rri--", "slot c of the new closure R[a] = R[b]")                    \
    X(MakeBox,          plain,   "r--w-", "R[d] = a new box that holds R[a]")                         \
    X(Unbox,            plain,   "r--w-", "R[d] = what the box R[a] holds")                           \
    X(UnboxCaptured,    plain,   "s--w-", "R[d] = what the box in slot a of the closure holds")       \
    X(SetBox,           plain,   "rr---", "the box R[a] holds R[b]")                                  \
    X(MakeClosure,      plain,   "i--wC", "R[d] = a closure of code k that captures a values")        \
    X(Jump,             jumps,   "---j-", "jump")                                                     \
    X(Loop,             jumps,   "---j-", "jump back, through a safe point")                          \
    X(CallPrimitive,    changes, "fn-wP", "R[d] = primitive k(R[a+1] ... R[a+b])")                    \
    X(Return,           leaves,  "r----", "return R[a]")                                              \
    X(ReturnConstant,   leaves,  "----k", "return k")                                                 \
    X(Bind,             changes, "r---g", "bind cell k to R[a] until this chain of calls returns")    \
    X(Push,             changes, "r---g", "bind cell k to R[a] until the matching Pop")               \
    X(Pop,              changes, "----g", "undo the newest binding of cell k")                        \
    X(OpenFrame,        changes, "fn--L", "put R[a+1] ... R[a+b] in a frame as layout k says")        \
    X(Activate,         changes, "t----", "start an activation; if a, hide the last one's variables") \
    X(Check,            plain,   "rt--V", "fail as k says unless R[a] is a value (b) or none")        \
    X(DeferCheck,       plain,   "----V", "make check k when this chain of calls returns")            \
    X(Add,              inlined, "rr-w-", "R[d] = R[a] + R[b]")                                       \
    X(Add3,             inlined, "rrrw-", "R[d] = R[a] + R[b] + R[c]")                                \
    X(AddConstant,      inlined, "r--wk", "R[d] = R[a] + k")                                          \
    X(Subtract,         inlined, "rr-w-", "R[d] = R[a] - R[b]")                                       \
    X(SubtractConstant, inlined, "r--wk", "R[d] = R[a] - k")                                          \
    X(Multiply,         inlined, "rr-w-", "R[d] = R[a] * R[b]")                                       \
    X(Multiply3,        inlined, "rrrw-", "R[d] = R[a] * R[b] * R[c]")                                \
    X(MultiplyConstant, inlined, "r--wk", "R[d] = R[a] * k")                                          \
    X(Divide,           inlined, "rr-w-", "R[d] = R[a] / R[b]")                                       \
    X(Quotient,         inlined, "rr-w-", "R[d] = R[a] / R[b], rounded towards zero")                 \
    X(Remainder,        inlined, "rr-w-", "R[d] = what Quotient leaves")                              \
    X(Modulo,           inlined, "rr-w-", "R[d] = R[a] modulo R[b]")                                  \
    X(Absolute,         inlined, "r--w-", "R[d] = the size of R[a]")                                  \
    X(Cons,             inlined, "rr-w-", "R[d] = a new pair of R[a] and R[b]")                       \
    X(ConsOntoList,     inlined, "rr-w-", "R[d] = a new pair of R[a] and the list R[b]")              \
    X(Car,              inlined, "r--wP", "R[d] = the car of R[a]")                                   \
    X(Cdr,              inlined, "r--wP", "R[d] = the cdr of R[a]")                                   \
    X(Caar,             inlined, "r--w-", "R[d] = the car of the car of R[a]")                        \
    X(Cadr,             inlined, "r--w-", "R[d] = the car of the cdr of R[a]")                        \
    X(Cdar,             inlined, "r--w-", "R[d] = the cdr of the car of R[a]")                        \
    X(Cddr,             inlined, "r--w-", "R[d] = the cdr of the cdr of R[a]")                        \
    X(Caddr,            inlined, "r--w-", "R[d] = the third element of R[a]")                         \
    X(Cdddr,            inlined, "r--w-", "R[d] = what follows the third element of R[a]")            \
    X(Cadddr,           inlined, "r--w-", "R[d] = the fourth element of R[a]")                        \
    X(SetCar,           inlined, "rr-w-", "the car of R[a] = R[b]; R[d] = no value")                  \
    X(SetCdr,           inlined, "rr-w-", "the cdr of R[a] = R[b]; R[d] = no value")                  \
    X(VectorLength,     inlined, "r--w-", "R[d] = the length of R[a]")                                \
    X(VectorRef,        inlined, "rr-w-", "R[d] = element R[b] of R[a]")                              \
    X(VectorSet,        inlined, "rrrw-", "element R[b] of R[a] = R[c]; R[d] = no value")             \
    X(Slot,             inlined, "r--wk", "R[d] = slot k of R[a]")                                    \
    X(SetSlot,          inlined, "rrrw-", "slot R[b] of R[a] = R[c]; R[d] = no value")

// A call with few arguments names their registers, which saves moving them into a row first. To "become"
// a call is to make it as a tail call.
#define TRIGLOT_CALL_OPCODES(X)                                                  \
    X(Call,            call,      "fn-wp", "R[d] = R[k](R[a+1] ... R[a+b])")     \
    X(Call1,           call,      "fr-wp", "R[d] = R[k](R[b])")                  \
    X(Call2,           call,      "frrwp", "R[d] = R[k](R[b], R[c])")            \
    X(CallGlobal,      call,      "fn-wg", "R[d] = (cell k)(R[a+1] ... R[a+b])") \
    X(CallGlobal1,     call,      "fr-wg", "R[d] = (cell k)(R[b])")              \
    X(CallGlobal2,     call,      "frrwg", "R[d] = (cell k)(R[b], R[c])")        \
    X(TailCall,        tail_call, "fn-tp", "become R[k](R[a+1] ... R[a+b])")     \
    X(TailCall1,       tail_call, "r--tp", "become R[k](R[a])")                  \
    X(TailCall2,       tail_call, "rr-tp", "become R[k](R[a], R[b])")            \
    X(TailCall3,       tail_call, "rrrtp", "become R[k](R[a], R[b], R[c])")      \
    X(TailCallGlobal,  tail_call, "fn-tg", "become (cell k)(R[a+1] ... R[a+b])") \
    X(TailCallGlobal1, tail_call, "r--tg", "become (cell k)(R[a])")              \
    X(TailCallGlobal2, tail_call, "rr-tg", "become (cell k)(R[a], R[b])")        \
    X(TailCallGlobal3, tail_call, "rrrtg", "become (cell k)(R[a], R[b], R[c])")

#define TRIGLOT_TEST_OPCODES(X)                                                           \
    X(IsTrue,                   branch, "r-tj-", "is R[a] anything but false?")           \
    X(IsTrueBoolean,            test,   "r-tj-", "is the boolean R[a] true?")             \
    X(IsLess,                   test,   "rrtj-", "is R[a] < R[b]?")                       \
    X(IsLessConstant,           test,   "r-tjk", "is R[a] < k?")                          \
    X(IsGreaterConstant,        test,   "r-tjk", "is R[a] > k?")                          \
    X(IsLessOrEqual,            test,   "rrtj-", "is R[a] <= R[b]?")                      \
    X(IsLessOrEqualConstant,    test,   "r-tjk", "is R[a] <= k?")                         \
    X(IsGreaterOrEqualConstant, test,   "r-tjk", "is R[a] >= k?")                         \
    X(IsNumberEqual,            test,   "rrtj-", "is R[a] = R[b]?")                       \
    X(IsNumberEqualConstant,    test,   "r-tjk", "is R[a] = k?")                          \
    X(IsIdentical,              test,   "rrtj-", "are R[a] and R[b] one object?")         \
    X(IsIdenticalConstant,      test,   "r-tjk", "are R[a] and k one object?")            \
    X(IsEquivalent,             test,   "rrtj-", "are R[a] and R[b] alike?")              \
    X(IsEquivalentConstant,     test,   "r-tjk", "are R[a] and k alike?")                 \
    X(IsSameCharacter,          test,   "rrtj-", "are R[a] and R[b] the same character?") \
    X(IsEven,                   test,   "r-tj-", "is R[a] even?")                         \
    X(IsOdd,                    test,   "r-tj-", "is R[a] odd?")                          \
    X(IsPair,                   test,   "r-tj-", "is R[a] a pair?")                       \
    X(IsNumber,                 test,   "r-tj-", "is R[a] a number?")                     \
    X(IsEmptySequence,          test,   "r-tjP", "is the list R[a] empty?")               \
    X(HasType,                  test,   "ritj-", "is R[a] an object of type b?")

// These are rare, and always take the slow path.
#define TRIGLOT_SLOW_OPCODES(X)                                                                       \
    X(Define,     changes,   "r---g", "define k as R[a] in the environment given to eval")            \
    X(Lookup,     changes,   "---wg", "R[d] = the value of k, found by searching the frames")         \
    X(Update,     changes,   "r---g", "k, found by searching the frames, = R[a]")                     \
    X(CloseFrame, changes,   "----L", "leave the frame that layout k opened")                         \
    X(Exit,       leaves,    "r----", "return R[a] from the nearest activation")                      \
    X(Apply,      tail_call, "rr---", "become R[a] applied to the list R[b]")                         \
    X(CallOut,    changes,   "f--w-", "never run: where a slow path's call returns to")               \
    X(Resume,     leaves,    "r---C", "finish the instruction that called out, with the result R[a]") \
    X(Underflow,  leaves,    "r----", "return R[a] to the frames that have moved to the heap")

#define TRIGLOT_OPCODES(X) \
    TRIGLOT_PLAIN_OPCODES(X) TRIGLOT_CALL_OPCODES(X) TRIGLOT_TEST_OPCODES(X) TRIGLOT_SLOW_OPCODES(X)
// clang-format on

#define X(name, traits, signature, meaning) name,
enum class Opcode : std::uint8_t { TRIGLOT_OPCODES(X) };
#undef X

struct OpcodeInfo : OpcodeTraits {
    constexpr OpcodeInfo(std::string_view its_name, OpcodeTraits traits, std::string_view signature,
                         std::string_view its_meaning)
        : OpcodeTraits(traits),
          a(Operand{signature[0]}),
          b(Operand{signature[1]}),
          c(Operand{signature[2]}),
          d(Operand{signature[3]}),
          k(Operand{signature[4]}),
          name(its_name),
          meaning(its_meaning) {}

    constexpr std::size_t registers_named() const {
        return (a == Operand::Read) + (b == Operand::Read) + (c == Operand::Read);
    }

    Operand a, b, c, d, k;
    std::string_view name;
    std::string_view meaning;
};

#define X(name, traits, signature, meaning) {#name, opcode_traits::traits, signature, meaning},
inline constexpr OpcodeInfo opcode_table[] = {TRIGLOT_OPCODES(X)};
#undef X

inline constexpr std::size_t opcode_count = std::size(opcode_table);

constexpr const OpcodeInfo& info(Opcode opcode) { return opcode_table[static_cast<int>(opcode)]; }

// The handlers of these two do not look at the type of k.
constexpr bool needs_small_constant(Opcode opcode) {
    return opcode == Opcode::AddConstant || opcode == Opcode::SubtractConstant;
}

// What the rest of the machine takes for granted about a row.
constexpr bool is_well_formed(const OpcodeInfo& row) {
    if (row.is_test && (row.c != Operand::Truth || row.d != Operand::Jump)) return false;
    // A return finds its caller's frame, and the register for its result, in the instruction that called.
    if (row.is_call && (row.a != Operand::FrameStart || row.d != Operand::Written)) return false;
    if (row.is_inlined && !row.is_test && row.d != Operand::Written) return false;
    if (row.b == Operand::Count && row.a != Operand::FrameStart) return false;
    return row.a != Operand::Written && row.b != Operand::Written && row.c != Operand::Written &&
           row.d != Operand::Read;
}
static_assert(std::all_of(std::begin(opcode_table), std::end(opcode_table), is_well_formed));

}  // namespace triglot
