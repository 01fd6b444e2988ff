#include "common/vm/machine/backtracer.hpp"

namespace triglot {

void Backtracer::walk(const RunStacks& stacks, Engine::Runs runs,
                      const std::function<bool(const ActiveCall&)>& visit) const {
    bool goes_on = true;
    const auto visit_call = [&](const CallStack::Call& call) { return goes_on = visit(describe(call)); };
    stacks.current.walk(visit_call);
    if (runs == Engine::Runs::Innermost) return;
    const std::span<const CallStack> outer = stacks.suspended();
    for (auto stack = outer.rbegin(); goes_on && stack != outer.rend(); ++stack) stack->walk(visit_call);
}

ActiveCall Backtracer::describe(const CallStack::Call& call) const {
    ActiveCall active{call.code, call.code.site(call.instruction).span};
    if (call.code.procedure.is_library && tail_call_.owner == call.position) {
        const CallStack::Call caller = noted_call(tail_call_.value, call.position);
        active.tail_caller = &caller.code;
        active.tail_call = caller.code.site(caller.instruction).span;
    }
    return active;
}

}  // namespace triglot
