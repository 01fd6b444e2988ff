// The compiled form of one Lambda.
//
// What the dispatch loop needs is in the instructions. What only slow paths, errors and the
// collector need is in a parallel table of sites. The collector owns the code: it lives as long
// as some closure of it does, and a running frame holds its closure in R[0].
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "common/data/heap/heap.hpp"
#include "common/eval/procedure.hpp"
#include "common/vm/bytecode/opcodes.hpp"

namespace triglot {

class EnvironmentPolicy;
struct Primitive;

using Register = std::int32_t;

struct Instruction {
    // A code's entry is never run. It is the header that closures point to, and its operands say how
    // many arguments the procedure takes.
    union {
        mutable const void* handler = nullptr;  // Where the dispatch loop goes to carry it out.
        ProcedureHeader header;
    };
    std::int32_t a = 0, b = 0, c = 0, d = 0;
    Value k = {};

    // Where a jump goes, or where a call went last time. Either way the processor can start on the
    // next instruction after one load, while it checks that the guess was right.
    mutable const Instruction* target = nullptr;
    TRIGLOT_INLINE Cell& cell() const { return *k.as_pointer<Cell>(); }

    // For an entry. The first is -1 if the procedure has optional or rest parameters.
    TRIGLOT_INLINE std::int32_t fixed_count() const { return a; }
    TRIGLOT_INLINE bool takes(std::int32_t count) const { return count >= b && (count <= c || has_rest()); }
    TRIGLOT_INLINE std::int32_t required_count() const { return b; }
    TRIGLOT_INLINE std::int32_t named_count() const { return c; }
    TRIGLOT_INLINE bool has_rest() const { return d != 0; }
};

TRIGLOT_INLINE inline const Instruction* entry_of(Value closure) {
    return closure.closure_slots()[0].as_pointer<const Instruction>();
}

// Whether an operation that turns out to need a real call should make it as a tail call.
enum class Tail : std::uint8_t { No, Yes, IfActivation };

struct Site {
    Opcode opcode = Opcode::Move;
    Tail tail = Tail::No;
    bool checked = false;         // A Check follows, which a tail call must defer.
    bool before_binding = false;  // The copied parameters are not in their cells yet.
    bool by_name = false;
    bool searches = false;   // Its variable is found by following parent links.
    bool permanent = false;  // Its assignment is left off the trail.
    bool swapped = false;    // The instruction has the call's two operands the other way round.
    bool unary = false;      // The instruction's constant is not one of the call's operands.
    bool recursive = false;  // It seems to call the running procedure, with the right number of arguments.
    Register top = 0;        // Registers from here up are not in use.
    Register result = -1;    // Where a test that is wanted for its value puts it.
    Span span = {};
    Span name_span = {};  // Of the operator, in a call.
    Symbol name = {};     // Of the local variable that it reads.

    // For an inlined call: the primitive, the cell that held it, and any `not` around the call.
    const Primitive* primitive = nullptr;
    Cell* cell = nullptr;
    Cell* negation = nullptr;
};

// How OpenFrame makes a frame, and binds the visible variables among its registers.
struct FrameLayout {
    struct Variable {
        Register place;
        Cell* cell;
        Span span;
    };
    enum class Role : std::uint8_t {
        Call,         // The policy chooses the parent.
        Implicit,     // Likewise, but it is a block, and there is no frame without variables.
        Block,        // Extends the current frame.
        Definitions,  // Adds to the current frame.
    };

    Role role;
    bool in_tail_position;  // If not, a CloseFrame follows.
    bool mirrored;          // The bindings are also kept at hand in their names' cells.
    std::vector<Variable> variables = {};
};

// A link in the ring of all the code that is alive.
class CodeLink {
public:
    CodeLink() = default;
    CodeLink(const CodeLink&) = delete;
    CodeLink& operator=(const CodeLink&) = delete;
    ~CodeLink() {
        previous_->next_ = next_;
        next_->previous_ = previous_;
    }

    void join(CodeLink& ring) {
        previous_ = &ring;
        next_ = std::exchange(ring.next_, this);
        next_->previous_ = this;
    }
    CodeLink* next() const { return next_; }

private:
    CodeLink* previous_ = this;
    CodeLink* next_ = this;
};

class Code final : public ProcedureCode, public CodeLink {
public:
    // Liveness is tracked for this many registers. The compiler clears any other before using it.
    static constexpr Register tracked_registers = 64;

    static constexpr Value entry_mark = Value::transfer();  // The k of an entry, and of nothing else.

    static Code& of(const Instruction* entry) { return static_cast<Code&>(*entry->header.code); }
    static Code& of(Value closure) { return of(entry_of(closure)); }

    static Code& containing(const Instruction* instruction) {
        while (instruction->k != entry_mark) --instruction;
        return of(instruction);
    }

    const Instruction* entry() const { return instructions.data(); }
    std::size_t index(const Instruction* instruction) const { return instruction - instructions.data(); }
    const Site& site(const Instruction* instruction) const { return sites[index(instruction)]; }

    // Every code ends with a CallOut and a Resume, and keeps its last two registers for them.
    const Instruction* call_out() const { return &instructions[instructions.size() - 2]; }
    Register call_out_note() const { return frame_size - 2; }

    // A bit for each tracked register whose value may still be read, just before `instruction` runs.
    std::uint64_t live_before(const Instruction* instruction) {
        if (liveness_.empty()) find_liveness();
        return liveness_[index(instruction)];
    }

    std::string disassemble() const;
    void trace(Tracer tracer) override;
    std::size_t bytes() const override;

    std::vector<Instruction> instructions;
    std::vector<Site> sites;
    Register frame_size = 0;

    // Where MakeClosure finds each value to capture: a register, or if negative, that slot of the
    // closure which is making this one.
    std::vector<std::int32_t> captures;
    std::vector<Code*> children;
    std::vector<std::unique_ptr<FrameLayout>> layouts;
    // Parameters that live in cells, but are read from their registers until something could change them.
    std::vector<std::pair<Register, Cell*>> copied_parameters;

    bool framed = false;

private:
    void find_liveness();

    std::vector<std::uint64_t> liveness_;
};

}  // namespace triglot
