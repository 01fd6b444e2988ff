#include "common/vm/bytecode/code.hpp"

#include <cstddef>

#include "common/vm/bytecode/liveness.hpp"

namespace triglot {

static_assert(offsetof(Entry, header) == 0);

Code& Code::containing(const Instruction* instruction) {
    while (instruction->k != end_mark) ++instruction;
    return named_by(instruction[1]);
}

void Code::seal(Register registers_used) {
    frame_size = std::max(registers_used + call_out_registers, smallest_frame);
    instructions.push_back({.a = frame_size, .d = frame_size - 1, .k = end_mark});
    sites.push_back({.opcode = Opcode::CallOut});
    instructions.push_back({.a = frame_size - 1, .k = Value::pointer(&entry)});
    sites.push_back({.opcode = Opcode::Resume});

    const auto required = static_cast<std::int32_t>(procedure.required);
    const auto optional = static_cast<std::int32_t>(procedure.optional);
    entry = {.header = {this},
             .first_instruction = instructions.data(),
             .fixed_count = optional == 0 && !procedure.has_rest ? required : Entry::varies,
             .required_count = required,
             .named_count = required + optional,
             .is_in_library = procedure.is_library,
             .has_rest = procedure.has_rest};
}

Value Code::make_closure(Heap& heap, Frame frame) const {
    assert(closure_size == first_captured_slot());
    const Value closure =
        heap.make_unfilled(Header::of(Type::Closure, closure_size, Header::all_traced), Value::closure_tag);
    closure.closure_slots()[0] = Value::pointer(&entry);
    if (keeps_frame) closure.closure_slots()[1] = frame.object();
    return closure;
}

void Code::analyse_liveness() { liveness_ = find_liveness(*this); }

std::vector<Span> Code::step_texts() const {
    std::vector<Span> texts;
    for (std::vector<const Code*> waiting = {this}; !waiting.empty();) {
        const Code& code = *waiting.back();
        waiting.pop_back();
        texts.push_back(code.procedure.span);
        for (const StepStart& step : code.steps) texts.push_back(step.span);
        waiting.insert(waiting.end(), code.children.begin(), code.children.end());
    }
    return texts;
}

void Code::trace(Tracer tracer) {
    for (Instruction& instruction : instructions) tracer(instruction.k);
    for (Code* child : children) tracer.keep(*child);
}

std::size_t Code::bytes() const {
    return sizeof(Code) + instructions.capacity() * sizeof(Instruction) + sites.capacity() * sizeof(Site) +
           steps.capacity() * sizeof(StepStart);
}

}  // namespace triglot
