#include "common/eval/procedure.hpp"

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

}  // namespace triglot
