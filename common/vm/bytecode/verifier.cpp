#include "common/vm/bytecode/verifier.hpp"

#include <functional>
#include <string>

#include "common/vm/bytecode/liveness.hpp"

namespace triglot {
namespace {

[[noreturn]] void reject_code(const Code& code, const std::string& fault) {
    const std::string_view name = code.procedure.name ? code.procedure.name.name() : "a nameless procedure";
    throw BadBytecode("bad bytecode in " + std::string(name) + ": " + fault);
}

// The checks of one instruction of the body.
class InstructionVerifier {
public:
    InstructionVerifier(const Code& code, std::size_t index)
        : code_(code),
          index_(index),
          instruction_(code.instructions[index]),
          site_(code.sites[index]),
          opcode_(info(site_.opcode)) {}

    void run() const {
        for (const IntegerOperand operand : integer_operands(instruction_, opcode_)) check_integer(operand);
        check_k();
        check_site();
        require(site_.opcode != Opcode::Resume &&
                    (site_.opcode != Opcode::CallOut || is_followed_by(1, Opcode::Underflow)),
                "it belongs at the end of the code");
    }

private:
    void require(bool holds, const char* fault) const {
        if (holds) return;
        reject_code(code_,
                    "line " + std::to_string(index_ + 1) + ", " + std::string(opcode_.name) + ": " + fault);
    }

    bool is_followed_by(std::size_t distance, Opcode opcode) const {
        return index_ + distance < code_.body_size() && code_.sites[index_ + distance].opcode == opcode;
    }

    void check_register(std::int64_t place) const {
        require(place >= 0 && place < code_.call_out_note(), "a register is outside the frame");
    }

    void check_slot(std::int32_t slot) const {
        require(slot >= 1 && slot < code_.closure_size, "a slot is outside the closure");
    }

    void check_integer(IntegerOperand operand) const {
        switch (operand.kind) {
            case Operand::Unused: return require(operand.value == 0, "an unused operand is set");
            case Operand::Read: return check_register(operand.value);
            case Operand::Written:
                check_register(operand.value);
                return require(operand.value != 0, "it overwrites the running closure");
            case Operand::FrameStart:
                check_register(operand.value);
                if (!opcode_.is_call) return;
                require(operand.value >= 2, "there is no register for the return address");
                return check_register(operand.value + static_cast<std::int64_t>(opcode_.registers_named()));
            case Operand::Count:
                require(operand.value >= 0, "a count is negative");
                return check_register(std::int64_t{instruction_.frame_start()} + operand.value);
            case Operand::ClosureSlot: return check_slot(operand.value);
            case Operand::Truth:
                return require(operand.value == 0 || operand.value == 1, "a truth is not 0 or 1");
            case Operand::Jump: return check_jump();
            default: return require(operand.value >= 0, "an integer is negative");
        }
    }

    void check_jump() const {
        // The target may point anywhere, and only std::less can compare unrelated pointers.
        const std::less<const Instruction*> is_before;
        const Instruction* target = instruction_.target;
        require(!is_before(target, code_.instructions.data()) && is_before(target, code_.call_out()),
                "it jumps out of the code");
        // Otherwise a loop could go round for ever without a safe point, and Ctrl-C would not stop it.
        require(target > &instruction_ || site_.opcode == Opcode::Loop, "only Loop may jump back");
    }

    void check_k() const {
        const Value k = instruction_.k;
        switch (opcode_.k) {
            case Operand::Constant:
                require(!k.is_marker() || k == Value::unassigned(),
                        "its constant is one of the engine's markers");
                return require(k.is_small() || !needs_small_constant(site_.opcode),
                               "its constant is not a small integer");
            case Operand::CalleeRegister:
                require(k.is_small(), "k is not a register");
                return check_register(k.as_small());
            case Operand::Cell:
                require(k.is_small() && k != Value(), "k is not a cell");
                if (site_.opcode != Opcode::GetNamed && site_.opcode != Opcode::SetNamed) return;
                return require(instruction_.cell().named_local != nullptr,
                               "its name has no cell for a local variable");
            case Operand::Code: return check_captures();
            case Operand::Primitive:
                return require(site_.primitive != nullptr && k == Value::pointer(site_.primitive),
                               "k is not its site's primitive");
            case Operand::Layout: return check_layout();
            case Operand::ValueCheck: return require(k.is(Type::Vector), "k is not a check");
            default: return require(k == Value(), "an unused operand is set");
        }
    }

    void check_captures() const {
        // Nothing but the list of children keeps that code alive.
        const auto is_named = [&](const Code* child) {
            return instruction_.k == Value::pointer(&child->entry);
        };
        require(std::any_of(code_.children.begin(), code_.children.end(), is_named),
                "k is not the code of a child");
        const Code& child = Code::named_by(instruction_);
        require(
            std::cmp_equal(child.captures.size(), instruction_.a) && child.closure_size == instruction_.a + 1,
            "it captures the wrong number of values");
        for (const Capture capture : child.captures) {
            capture.from == Capture::From::OwnRegister ? check_register(capture.index)
                                                       : check_slot(capture.index);
        }
    }

    void check_layout() const {
        const auto is_named = [&](const auto& layout) {
            return instruction_.k == Value::pointer(layout.get());
        };
        const auto layout = std::find_if(code_.layouts.begin(), code_.layouts.end(), is_named);
        require(layout != code_.layouts.end(), "k is not one of the code's layouts");
        if (site_.opcode != Opcode::OpenFrame) return;
        for (const FrameLayout::Variable& variable : (*layout)->variables) {
            const Register offset = variable.place - instruction_.frame_start();
            require(offset >= 1 && offset <= instruction_.count(),
                    "a variable is outside the registers that it reads");
            require(!(*layout)->mirrored || variable.cell->indirection != nullptr,
                    "a variable has no cell to mirror it");
        }
    }

    void check_site() const {
        require(site_.top >= 0 && site_.top <= code_.call_out_note(),
                "its site has more registers than the frame");
        require((site_.primitive != nullptr) == (opcode_.is_inlined || site_.opcode == Opcode::CallPrimitive),
                "its site must have a primitive if it stands for one, and only then");
        require(site_.negation == nullptr || opcode_.is_test, "only a test can be negated");
        require(!site_.recursive || opcode_.is_call || opcode_.is_tail_call, "only a call can be recursive");
        require(!site_.check_follows || is_followed_by(1, Opcode::Check), "no Check follows");
        if (site_.result == no_register) return;
        check_register(site_.result);
        require(opcode_.is_test && is_followed_by(1, Opcode::Constant) && is_followed_by(2, Opcode::Jump) &&
                    is_followed_by(3, Opcode::Constant),
                "the instructions that load its value do not follow");
    }

    const Code& code_;
    std::size_t index_;
    const Instruction& instruction_;
    const Site& site_;
    const OpcodeInfo& opcode_;
};

Register parameter_count(const Entry& entry) { return entry.named_count + (entry.has_rest ? 1 : 0); }

void verify_shape(const Code& code) {
    if (code.sites.size() != code.instructions.size())
        reject_code(code, "there is not one site for each instruction");
    if (code.instructions.size() < 3) reject_code(code, "it has no body");
    for (const Site& site : code.sites) {
        if (static_cast<std::size_t>(site.opcode) >= opcode_count) reject_code(code, "an opcode is unknown");
    }
    if (code.frame_size < Code::smallest_frame || parameter_count(code.entry) >= code.call_out_note()) {
        reject_code(code, "its frame is too small");
    }
    for (const CopiedParameter parameter : code.copied_parameters) {
        if (parameter.place < 1 || parameter.place > parameter_count(code.entry))
            reject_code(code, "a copied parameter is not a parameter");
    }
}

void verify_entry(const Code& code) {
    const Entry& entry = code.entry;
    if (entry.header.code != &code || entry.first_instruction != code.instructions.data()) {
        reject_code(code, "its entry leads elsewhere");
    }
    const bool is_fixed = entry.named_count == entry.required_count && !entry.has_rest;
    if (entry.named_count < entry.required_count ||
        entry.fixed_count != (is_fixed ? entry.named_count : Entry::varies)) {
        reject_code(code, "its entry's counts disagree");
    }
}

void verify_ending(const Code& code) {
    const Instruction* call_out = code.call_out();
    const Instruction* resume = call_out + 1;
    const Register last = code.frame_size - 1;
    const bool calls_out = code.site(call_out).opcode == Opcode::CallOut && call_out->k == Code::end_mark &&
                           call_out->frame_start() == code.frame_size && call_out->result() == last;
    const bool resumes = code.site(resume).opcode == Opcode::Resume && resume->a == last &&
                         resume->k == Value::pointer(&code.entry);
    if (!calls_out || !resumes)
        reject_code(code, "it does not end with a CallOut and a Resume for its frame");
}

// The compiler may leave instructions that nothing can reach, and those need not end anywhere.
void verify_every_path_ends(const Code& code) {
    std::vector<bool> seen(code.body_size());
    std::vector<std::size_t> pending = {0};
    while (!pending.empty()) {
        const std::size_t at = pending.back();
        pending.pop_back();
        if (at == code.body_size()) reject_code(code, "it can run past its last instruction");
        if (seen[at]) continue;
        seen[at] = true;
        const OpcodeInfo& opcode = info(code.sites[at].opcode);
        if (opcode.falls_through) pending.push_back(at + 1);
        if (opcode.d == Operand::Jump) pending.push_back(code.index(code.instructions[at].target));
    }
}

// The collector would take whatever such a register held before for a value.
void verify_writes_precede_reads(const Code& code) {
    const std::uint64_t live = find_liveness(code).front();
    for (Register place = parameter_count(code.entry) + 1; place < Code::tracked_registers; ++place) {
        if ((live & register_bit(place)) != 0)
            reject_code(code, "r" + std::to_string(place) + " may be read before it is written");
    }
}

}  // namespace

// Each step relies on those before it.
void verify(const Code& code) {
    verify_shape(code);
    verify_entry(code);
    verify_ending(code);
    for (std::size_t index = 0; index < code.body_size(); ++index) InstructionVerifier(code, index).run();
    verify_every_path_ends(code);
    verify_writes_precede_reads(code);
}

}  // namespace triglot
