#include "scheme/runtime/pipeline.hpp"

#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/passes/passes.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

core::Expression* Pipeline::apply_passes(Expander& expander, core::Expression* expression,
                                         const SourceMode& mode) {
    const Pass pass{expander.build, driver_.built_ins(), driver_.interpreter().nesting()};
    const bool is_built_in = expander.names.top_level().kind() == Namespace::Kind::BuiltIn;
    const bool is_lazy = driver_.options().is_normal_order();
    if (is_lazy && expander.names.top_level().is_program()) {
        delay_operands(pass, expression, driver_.options().lazy_define);
    } else if (is_lazy) {
        force_callbacks(pass, expression);
    }
    if (is_built_in) return expression;
    if (mode.interleaved) add_yield_points(pass, expression);
    if (driver_.options().operands == OperandOrder::RightToLeft) reverse_operands(pass, expression);
    return expression;
}

Value Pipeline::compile_datum(Value datum, Namespace& top_level, Frame frame, Span span) {
    const auto storage = std::make_shared<FormStorage>(driver_.heap());
    const Root kept_frame(driver_.heap(), frame.object());
    const Syntax& form = *SyntaxMaker(storage->arena, span).make(datum);
    const SourceMode& mode = driver_.files().mode_at(span);
    Expander expander(driver_.expansion(), top_level, storage);
    const core::Expression& expression =
        *apply_passes(expander, expander.top_level_form(form, mode.dialect->echoes_definitions), mode);
    return driver_.interpreter().compile(
        expression, {frame.is_global() ? execution_mode_for(top_level, mode) : ExecutionMode::Framed,
                     Frame(kept_frame.get())});
}

Value Pipeline::evaluate_isolated(Expander& expander, core::Expression* expression) {
    const Span span = expression->span;
    const SourceMode& mode = driver_.files().mode_at(span);
    const EvalContext context{execution_mode_for(expander.names.top_level(), mode)};
    return apply_isolated(driver_.interpreter().compile(*apply_passes(expander, expression, mode), context),
                          Value::empty_list(), span);
}

Value Pipeline::apply_isolated(Value procedure, Value argument_list, Span span) {
    const Nested nested(driver_.interpreter().nesting(), span);
    return driver_.interpreter().apply(driver_.built_ins().procedure("%isolated"),
                                       {procedure, argument_list});
}

}  // namespace triglot::scheme
