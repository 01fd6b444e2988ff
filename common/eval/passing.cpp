#include "common/eval/passing.hpp"

#include <algorithm>

#include "common/scope/policy.hpp"

namespace triglot {
namespace {

constexpr std::size_t frame_slot = 1;

bool can_be_closed(Value closure) {
    const ProcedureCode& code = ProcedureCode::of(closure);
    return code.policy->closes_arguments() && code.procedure.kind == core::LambdaKind::Procedure;
}

bool is_copy(Value closure) {
    return can_be_closed(closure) && closure.closure_slots()[frame_slot].is_pair();
}

Value closed_copy(Heap& heap, Value closure, Frame frame) {
    const Value frame_and_original = heap.cons(frame.object(), closure);
    const std::size_t size = Header{closure.address()->bits()}.words();
    const Value copy =
        heap.make_unfilled(Header::of(Type::Closure, size, Header::all_traced), Value::closure_tag);
    std::copy_n(closure.closure_slots(), size, copy.closure_slots());
    copy.closure_slots()[frame_slot] = frame_and_original;
    return copy;
}

}  // namespace

std::optional<Frame> frame_passed_from(Value closure) {
    if (!is_copy(closure)) return std::nullopt;
    return Frame(closure.closure_slots()[frame_slot].car());
}

bool receives_arguments(Value procedure) {
    return procedure.is_closure() && procedure_info(procedure).kind == core::LambdaKind::Procedure;
}

void close_arguments(Heap& heap, std::span<Value> arguments, Frame caller) {
    for (Value& argument : arguments) {
        if (argument.is_closure() && can_be_closed(argument) && !is_copy(argument))
            argument = closed_copy(heap, argument, caller);
    }
}

Value original_procedure(Value closure) {
    return is_copy(closure) ? closure.closure_slots()[frame_slot].cdr() : closure;
}

}  // namespace triglot
