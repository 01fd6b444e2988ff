#include "common/vm/bytecode/linker.hpp"

#include "common/vm/bytecode/verifier.hpp"

namespace triglot {

Code& Linker::install(std::unique_ptr<Code> owned) {
    Code& code = *owned;
#ifndef NDEBUG
    verify(code);
#endif
    link(code);
    code.join(all_code_);
    if (code.frame_size > largest_frame_) {
        largest_frame_ = code.frame_size;
        on_larger_frame_();
    }
    heap_.adopt(std::move(owned));
    return code;
}

void Linker::deoptimise(Cell& cell) {
    cell.changeable = true;
    if (!std::exchange(cell.inlined, false)) return;
    link_again_if_any([&](const Site& site) { return site.cell == &cell || site.negation == &cell; });
}

void Linker::deoptimise_bindings_of(const Cell& name) {
    link_again_if_any([&](const Site& site) { return site.bound_name == &name; });
}

void Linker::set_traps(bool are_set) {
    if (std::exchange(has_traps_, are_set) != are_set) link_again_if_any([](const Site&) { return true; });
}

// The handler for a recursive call may put another in its own place, and so remove the trap.
const void* Linker::handler_after_trap(const Instruction& instruction, const Site& site) const {
    Site plain = site;
    plain.recursive = false;
    return handler_for(instruction, plain);
}

void Linker::link_again_if_any(const std::function<bool(const Site&)>& relies) {
    for (CodeLink* each = all_code_.next(); each != &all_code_; each = each->next()) {
        Code& code = static_cast<Code&>(*each);
        if (std::any_of(code.sites.begin(), code.sites.end(), relies)) link(code);
    }
}

void Linker::link(Code& code) const {
    const Site* site = code.sites.data();
    for (Instruction& instruction : code.instructions) {
        instruction.handler = handler_for(instruction, *site);
        if (site->recursive) instruction.target = code.entry.first_instruction;
        ++site;
    }
    if (has_traps_) add_traps(code);
}

void Linker::add_traps(Code& code) const {
    if (!code.procedure.is_library) code.instructions.front().handler = handlers_.trap;
    for (const StepStart& step : code.steps) code.instructions[step.instruction].handler = handlers_.trap;
    for (Instruction& instruction : code.instructions) {
        const Opcode opcode = code.site(&instruction).opcode;
        if (opcode == Opcode::Return || opcode == Opcode::ReturnConstant)
            instruction.handler = handlers_.trap;
    }
}

const void* Linker::handler_for(const Instruction& instruction, const Site& site) const {
    const OpcodeInfo& opcode = info(site.opcode);
    const auto may_change = [](const Cell* cell) { return cell != nullptr && cell->changeable; };
    if (may_change(site.cell) || may_change(site.negation)) return handlers_.slow_path;
    if (site.bound_name != nullptr && site.bound_name->defined_in_frame) return handlers_.slow_path;
    // Whether such a call is a tail call is known only when it runs.
    if (site.tail == Tail::IfActivation && opcode.is_call) return handlers_.slow_path;

    const HandlerTable::Handlers& pair = handlers_.by_opcode[static_cast<int>(site.opcode)];
    return (opcode.is_test ? instruction.jumps_if() : site.recursive) ? pair.variant : pair.usual;
}

}  // namespace triglot
