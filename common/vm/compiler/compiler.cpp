#include "common/vm/compiler/compiler.hpp"

#include "common/vm/compiler/analysis.hpp"
#include "common/vm/compiler/lambdas.hpp"

namespace triglot::compiler {

Value compile_expression(Runtime runtime, const core::Expression& expression, EvalContext context,
                         LastCall last_call) {
    Compilation compilation(runtime, context);
    analyse(compilation, expression);
    return compile_top_level(compilation, expression, last_call)
        .make_closure(runtime.interpreter.heap(), context.frame);
}

Value compile_procedure(Runtime runtime, const core::Expression& lambda, ExecutionMode mode) {
    Compilation compilation(runtime, {mode});
    analyse(compilation, lambda);
    return compile_outermost_lambda(compilation, lambda).make_closure(runtime.interpreter.heap(), Frame());
}

}  // namespace triglot::compiler
