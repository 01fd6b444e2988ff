// Expands the macros in one top-level form, and lowers it to the core language.
//
// The expander looks at what the first identifier of a list means. If it is a macro, the macro rewrites
// the list and the expander looks again. If it is a special form, that form's function in forms/ lowers
// it, and calls back here for its parts. Anything else is a call. So (when a (f b)) becomes a
// Conditional around a Call, and the engine never sees a keyword.
#pragma once

#include <memory>
#include <vector>

#include "common/core/builder.hpp"
#include "scheme/lowering/special_form.hpp"
#include "scheme/lowering/syntactic_environment.hpp"
#include "scheme/lowering/syntax_error.hpp"

namespace triglot::scheme {

class Expander {
public:
    static constexpr std::size_t most_steps = 100'000;  // Of macros that expand to macros.
    static constexpr std::size_t largest_expansion = std::size_t{256} << 20;  // In bytes of syntax.

    Expander(ExpansionContext& context, Namespace& top_level, std::shared_ptr<FormStorage> storage);

    // With `names_definitions`, the value of a definition is the name that it defines.
    core::Expression* top_level_form(const Syntax& form, bool names_definitions);
    core::Expression* expression(const Syntax& form);
    // Gives the name to the procedure, if the expression is a lambda.
    core::Expression* named_expression(const Syntax& form, Symbol name);
    std::vector<core::Expression*> expressions(Forms forms);
    core::Expression* sequence(Span span, Forms forms) { return build.sequence(span, expressions(forms)); }
    // Expressions and definitions. The definitions join `scope`, which must be the innermost one.
    core::Expression* body(Span span, Forms forms, Scope& scope);

    // Expands macros until the form is a call, an atom, or a special form that lowers.
    struct Head {
        const Syntax* form;
        const SpecialForm* special = nullptr;
    };
    Head expand_head(const Syntax& form);

    // Call for each piece of work on a form. It refuses an expansion that has grown too large.
    void count_work(Span span);

    // Making syntax and core expressions that mean the same wherever they stand.

    const Syntax* rename(const Syntax& identifier, Site site, Span span);
    // Each call gives a fresh alias, so the result also serves as a temporary that captures nothing.
    const Syntax* built_in_name(Span span, std::string_view name);
    const Syntax* dialect_name(Span span,
                               std::string_view name);  // Likewise, for one of this top level's dialect.
    const Syntax* list(Span span, std::initializer_list<const Syntax*> first, Forms rest = {});
    core::Expression* call_built_in(Span span, std::string_view name,
                                    core::Items<core::Expression*> operands);
    core::Expression* use(core::Binder* binder) { return build.variable({}, core::Builder::to(binder)); }

    ExpansionContext& context() const { return context_; }
    Interpreter& interpreter() const { return context_.interpreter; }
    Heap& heap() const { return interpreter().heap(); }
    const std::shared_ptr<FormStorage>& storage() const { return storage_; }
    SyntaxArena& arena() const { return storage_->arena; }

    core::Builder build;
    SyntacticEnvironment names;

private:
    core::Expression* atom(const Syntax& form);
    core::Expression* call(const Syntax& form);

    ExpansionContext& context_;
    std::shared_ptr<FormStorage> storage_;
    std::size_t work_ = 0;
    std::size_t read_bytes_;  // What the arena held before any expansion.
};

}  // namespace triglot::scheme
