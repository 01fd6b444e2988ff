#include "logo/lowering/emitter.hpp"

namespace triglot::logo {

core::Reference Emitter::reference(Symbol variable) {
    if (!in_library()) return core::Builder::by_name(context_.workspace.variable(variable));
    if (Cell* cell = context_.control.find(variable)) return core::Builder::to(*cell);
    for (core::Binder* local : library_locals) {
        if (local->name == variable) return core::Builder::to(local);
    }
    return core::Builder::to(library_locals.emplace_back(build.scratch_binder(variable)));
}

Expression* Emitter::assign(Symbol variable, Span span, Expression* value) {
    if (!in_library() && context_.workspace.has(Flag::Traced, Category::Variable, variable)) {
        return call_built_in("%make", span,
                             {build.constant(span, make_word(heap(), variable.name())), value});
    }
    return build.assignment(span, reference(variable), value);
}

Expression* Emitter::let(core::Binder* binder, Expression* value, Expression* body) {
    return build.let({}, core::LetKind::Parallel, {binder}, {value}, body);
}

Expression* Emitter::callee(const Procedure& procedure, Span span) {
    if (procedure.opaque) ++opaque_calls_;
    if (procedure.primitive) return build.constant(span, make_primitive(heap(), *procedure.primitive));
    return build.variable(span, core::Builder::to(*procedure.code));
}

Expression* Emitter::call_built_in(std::string_view name, Span span, core::Items<Expression*> operands) {
    return build.call(span, callee(context_.built_ins.get(name), span), operands);
}

Expression* Emitter::fail(ErrorCode code, const std::string& message, Span span) {
    return call_built_in("%fail", span,
                         {build.constant(span, Value::small(static_cast<int>(code))),
                          build.constant(span, make_word(heap(), message))});
}

}  // namespace triglot::logo
