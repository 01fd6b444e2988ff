#include "common/vm/compiler/compiler.hpp"

#include "common/vm/compiler/function.hpp"

namespace triglot {
namespace {

// Outermost code captures no variables, only the frame that it is made in.
Value close_over(Heap& heap, const Code& code, Frame frame) {
    const Value closure = heap.make_unfilled(
        Header::of(Type::Closure, code.keeps_frame ? 2 : 1, Header::all_traced), Value::closure_tag);
    closure.closure_slots()[0] = Value::pointer(code.entry());
    if (code.keeps_frame) closure.closure_slots()[1] = frame.object();
    return closure;
}

}  // namespace

Value compile_expression(Machine& machine, const core::Expression& expression, EvalContext context,
                         LastCall last_call) {
    compiler::Unit unit(machine, context);
    unit.analyse(expression);
    const Code& code =
        compiler::Function(unit, nullptr).compile_top_level(expression, last_call == LastCall::IsTailCall);
    return close_over(unit.interpreter.heap(), code, context.frame);
}

Value compile_procedure(Machine& machine, const core::Expression& lambda, ExecutionMode mode) {
    compiler::Unit unit(machine, {mode});
    unit.analyse(lambda);
    return close_over(unit.interpreter.heap(), compiler::Function(unit, nullptr).compile_lambda(lambda),
                      Frame());
}

}  // namespace triglot
