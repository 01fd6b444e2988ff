#include "common/vm/machine/backtracer.hpp"

namespace triglot {
namespace {

// Then it is not the tail call that led into the library, though it was made at the same position.
bool calls_users_definition(const Instruction& call, const Site& site) {
    if (info(site.opcode).k != Operand::Cell || !call.cell().defined) return false;
    const Value callee = call.cell().value;
    return !(callee.is_closure() && Code::of(callee).procedure.is_library);
}

}  // namespace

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
    const auto [tail_call, position] = last_tail_calls_[programs];
    if (tail_call == nullptr || !call.code.procedure.is_library || position != call.position) return active;
    const Code& caller = Code::containing(tail_call);
    if (!calls_users_definition(*tail_call, caller.site(tail_call))) {
        active.tail_caller = &caller;
        active.tail_call = caller.site(tail_call).span;
    }
    return active;
}

void Backtracer::trace(Tracer tracer) {
    if (const Instruction* call = last_tail_calls_[programs].instruction) tracer.keep(Code::containing(call));
}

}  // namespace triglot
