#include "common/vm/machine/traps.hpp"

#include <algorithm>

namespace triglot {

// The debugger may run other code, which may move the stack's buffer, so no address in that is kept.
void report_trap(CallStack& stack, DebugListener& debugger) {
    const Instruction* const at = stack.instruction;
    if (std::exchange(stack.retried, nullptr) == at) return;
    const Code& code = stack.code();
    const Site& site = code.site(at);
    const Position position = stack.position();
    const auto index = static_cast<std::int32_t>(code.index(at));

    if (index == 0 && !code.procedure.is_library) debugger.on_entry(code, position);
    for (const StepStart& step : std::ranges::equal_range(code.steps, index, {}, &StepStart::instruction)) {
        if (step.kind == core::StepKind::None) {
            debugger.on_loop(step.loop_name, step.span, position);
            continue;
        }
        debugger.on_step({step.span, step.kind, position, &step});
        // It may have assigned to a parameter.
        if (site.before_binding) continue;
        for (const auto [place, cell] : code.copied_parameters) {
            if (cell->owner == position && !cell->value.is_marker()) stack.frame[place] = cell->value;
        }
    }
    if (site.opcode == Opcode::Return) debugger.on_return(position, stack.frame[at->a]);
    if (site.opcode == Opcode::ReturnConstant) debugger.on_return(position, at->k);
}

}  // namespace triglot
