// The compiled form of one Lambda.
//
// A closure is a pointer to its code's Entry, followed by the values that it captured. The collector owns
// the code: it lives as long as some closure of it does, and a running frame holds its closure in R[0].
//
// Any instruction may turn out to need a call that the compiler did not plan, as Add does once the program
// has redefined `+`. That is a call-out. A return address must look like a call instruction, so every code
// ends with two for the purpose, and keeps its last two registers for them:
//
//     CallOut   the return address; the callee's result arrives in the last register
//     Resume    finishes the instruction that is noted in the register before that
#pragma once

#include <cassert>
#include <memory>
#include <utility>
#include <vector>

#include "common/eval/procedure.hpp"
#include "common/vm/bytecode/debug_info.hpp"
#include "common/vm/bytecode/frame_layout.hpp"

namespace triglot {

// All that a caller needs to know about its callee.
struct Entry {
    static constexpr std::int32_t varies = -1;

    TRIGLOT_INLINE static const Entry& of(Value closure) {
        return *closure.closure_slots()[0].as_pointer<const Entry>();
    }
    TRIGLOT_INLINE bool takes(std::int32_t count) const {
        return count >= required_count && (count <= named_count || has_rest);
    }

    ProcedureHeader header = {};  // First, since the collector takes a closure's pointer for one to this.
    const Instruction* first_instruction = nullptr;
    std::int32_t fixed_count = 0;  // Of arguments. It `varies` if there are optional or rest parameters.
    std::int32_t required_count = 0;
    std::int32_t named_count = 0;    // The required parameters and the optional ones.
    std::int32_t is_in_library = 0;  // 0 or 1, to compare with Instruction::is_in_library.
    bool has_rest = false;
};

// Where MakeClosure finds one value to capture: in a register, or in a slot of the running closure.
struct Capture {
    enum class From : std::uint8_t { OwnRegister, OwnSlot };

    From from;
    std::int32_t index;
};

// A parameter that lives in a cell, but is read from its register until something could have changed it.
struct CopiedParameter {
    Register place;
    Cell* cell;
};

// A link in the ring of all the code that is alive. Code leaves the ring when the collector frees it.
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
    static constexpr Register call_out_registers = 2;
    static constexpr Register smallest_frame = 5;  // One of the machine's stubs may take over any frame.
    static constexpr Value end_mark = Value::transfer();  // The k of the final CallOut, and of nothing else.

    static Code& of(const Entry& entry) { return static_cast<Code&>(*entry.header.code); }
    static Code& of(Value closure) { return of(Entry::of(closure)); }
    static Code& named_by(const Instruction& instruction) {
        return of(*instruction.k.as_pointer<const Entry>());
    }
    static Code& containing(const Instruction* instruction);

    // Ends code whose body uses this many registers: adds the CallOut and the Resume, and fills in the entry.
    void seal(Register registers_used);
    // For code that captures no variables. The frame is kept only if the code `keeps_frame`.
    Value make_closure(Heap& heap, Frame frame) const;

    std::size_t index(const Instruction* instruction) const {
        assert(instruction >= instructions.data() && instruction <= &instructions.back());
        return instruction - instructions.data();
    }
    const Site& site(const Instruction* instruction) const { return sites[index(instruction)]; }
    std::size_t body_size() const { return instructions.size() - 2; }
    const Instruction* call_out() const { return &instructions[body_size()]; }
    Register call_out_note() const { return frame_size - call_out_registers; }
    std::int32_t first_captured_slot() const { return keeps_frame ? 2 : 1; }

    // A bit for each tracked register whose value may still be read, just before `instruction` runs.
    std::uint64_t live_before(const Instruction* instruction) {
        if (liveness_.empty()) analyse_liveness();
        return liveness_[index(instruction)];
    }

    std::vector<Span> step_texts() const override;
    void trace(Tracer tracer) override;
    std::size_t bytes() const override;

    Entry entry;
    std::vector<Instruction> instructions;
    std::vector<Site> sites;  // One for each instruction.
    Register frame_size = 0;
    std::int32_t closure_size = 1;  // In slots, counting the one that points to the entry.
    bool framed = false;

    std::vector<Capture> captures;  // One for each slot of its closures, after the first.
    std::vector<Code*> children;    // The code of the lambdas inside it.
    std::vector<std::unique_ptr<FrameLayout>> layouts;
    std::vector<CopiedParameter> copied_parameters;

    // For a debugger: see debug_info.hpp.
    std::vector<StepStart> steps;                  // In the order of their instructions.
    std::shared_ptr<const ScopeEntries> scopes;    // Null if it sees no variable that is in a register.
    std::vector<std::int32_t> captured_variables;  // The first entry of each, in the order of their slots.
    std::int32_t own_variable = ScopeEntry::none;  // Likewise, for one that holds the running closure.
    Symbol written_in;                             // The procedure whose text it is part of.

private:
    void analyse_liveness();

    // Most code is never on the stack during a collection, so this is worked out when it is first needed.
    std::vector<std::uint64_t> liveness_;
};

}  // namespace triglot
