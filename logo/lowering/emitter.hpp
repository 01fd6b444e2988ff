// Builds the small core expressions that all of Logo's lowering needs: calls of built-ins, uses of
// variables, and errors that are raised when they are reached. It knows nothing of parsed instructions.
#pragma once

#include <string>
#include <vector>

#include "common/core/builder.hpp"
#include "logo/data/errors.hpp"
#include "logo/lowering/context.hpp"

namespace triglot::logo {

using core::Expression;

class Emitter {
public:
    Emitter(const LoweringContext& context, CodeKind code_kind)
        : build(context.heap(), core::Builder::Spans::AreHeads), context_(context), code_kind_(code_kind) {}

    const LoweringContext& context() const { return context_; }
    Heap& heap() const { return context_.heap(); }
    bool in_library() const { return code_kind_ == CodeKind::Library; }

    Expression* callee(const Procedure& procedure, Span span);
    // Of the original, whatever the program has defined under that name.
    Expression* call_built_in(std::string_view name, Span span, core::Items<Expression*> operands);
    Expression* fail(ErrorCode code, const std::string& message, Span span);

    // Logo's variables. A program's are found by name as it runs, and the library's are private.
    core::Reference reference(Symbol variable);
    Expression* assign(Symbol variable, Span span, Expression* value);

    // Temporaries, such as the counter of a loop, which no Logo code can name.
    Expression* read(core::Binder* binder) { return build.variable({}, core::Builder::to(binder)); }
    Expression* let(core::Binder* binder, Expression* value, Expression* body);

    // How many calls of opaque procedures it has made: see Meaning::opaque. If this is the same before
    // and after some code is lowered, then that code does only what can be seen in its own text.
    std::size_t opaque_calls() const { return opaque_calls_; }

    core::Builder build;
    std::vector<core::Binder*> library_locals;  // A library procedure's inputs, then its other variables.

private:
    const LoweringContext& context_;
    CodeKind code_kind_;
    std::size_t opaque_calls_ = 0;
};

}  // namespace triglot::logo
