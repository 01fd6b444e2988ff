#include "common/eval/procedure.hpp"

#include "common/eval/passing.hpp"
#include "common/scope/policy.hpp"

namespace triglot {

ProcedureInfo ProcedureInfo::of(const core::Lambda& lambda, Span span, bool is_library) {
    const auto count = static_cast<std::uint32_t>(lambda.parameters.size());
    ProcedureInfo info{.name = lambda.name,
                       .span = span,
                       .parameters = {},
                       .required = count - lambda.optional_count - (lambda.has_rest ? 1 : 0),
                       .optional = lambda.optional_count,
                       .has_rest = lambda.has_rest,
                       .is_library = is_library,
                       .kind = lambda.kind};
    for (const core::Binder* parameter : lambda.parameters) info.parameters.push_back(parameter->name);
    return info;
}

std::optional<Frame> procedure_frame(Value closure) {
    const ProcedureCode& code = ProcedureCode::of(closure);
    if (code.policy == &global_scope) return Frame();
    if (!code.keeps_frame || !code.policy->uses_where_made()) return frame_passed_from(closure);
    return Frame(closure.closure_slots()[1]);
}

bool is_named_let(const core::Expression& expression) {
    const auto* let = expression.as<core::Let>();
    return let != nullptr && let->kind == core::LetKind::Recursive && let->values.size() == 1 &&
           let->values[0]->as<core::Lambda>() && let->values[0]->span == expression.span;
}

}  // namespace triglot
