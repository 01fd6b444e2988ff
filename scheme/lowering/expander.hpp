// Expands one top-level form, and lowers it to the core language.
//
// The expander resolves names and dispatches on keywords. What each keyword does is in scheme/forms.
#pragma once

#include "common/core/builder.hpp"
#include "scheme/lowering/macro.hpp"
#include "scheme/lowering/special_form.hpp"

namespace triglot::scheme {

class Driver;
class Scope;

class Expander {
public:
    static constexpr std::size_t most_steps = 100'000;  // Of macros that expand to macros.
    static constexpr std::size_t largest_expansion = std::size_t{256} << 20;  // In bytes of syntax.

    Expander(Driver& driver, Namespace& top_level, std::shared_ptr<Unit> unit);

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

    // Names.

    Site site() const { return {&top_level_, depth_}; }
    bool at_top_level() const { return depth_ == 0; }
    Meaning resolve(const Syntax& identifier) { return resolve(identifier, site()).meaning; }
    bool same_meaning(const Syntax& here, const Syntax& there, Site site_there);
    // Whether it is the built-in keyword of this name, such as else.
    bool is(const Syntax& form, std::string_view keyword);
    core::Reference reference(const Syntax& identifier);
    core::Reference assignable(const Syntax& identifier);
    core::Binder* binder_in_innermost_scope(const Syntax& identifier) const;
    Cell& define_top_level_variable(const Syntax& identifier);
    void define_keyword(const Syntax& identifier, Meaning meaning);

    // Making syntax and core expressions that mean the same wherever they stand.

    const Syntax* rename(const Syntax& identifier, Site site, Span span);
    const Syntax* built_in_name(Span span,
                                std::string_view name);  // A fresh one, so it serves as a temporary too.
    const Syntax* list(Span span, std::initializer_list<const Syntax*> first, Forms rest = {});
    core::Expression* call_built_in(Span span, std::string_view name,
                                    core::Items<core::Expression*> operands);
    core::Expression* use(core::Binder* binder) { return build.variable({}, core::Builder::to(binder)); }

    Macro* adopt(std::unique_ptr<Macro> macro) { return unit_->macros.emplace_back(std::move(macro)).get(); }
    Driver& driver() const { return driver_; }
    Interpreter& interpreter() const { return interpreter_; }
    Heap& heap() const { return interpreter_.heap(); }
    SyntaxArena& arena() const { return unit_->arena; }
    const std::shared_ptr<Unit>& unit() const { return unit_; }
    // Call for each piece of work on a form. It refuses an expansion that has grown too large.
    void count_work(Span span);

    core::Builder build;

private:
    friend class Scope;

    struct Local {
        Meaning meaning;
        std::size_t depth;
    };
    struct Resolution {
        Meaning meaning;
        Namespace* top_level = nullptr;  // Where it was found, unless it is local.
    };

    Resolution resolve(const Syntax& identifier, Site site);
    core::Expression* atom(const Syntax& form);
    core::Expression* call(const Syntax& form);

    Driver& driver_;
    Interpreter& interpreter_;
    Namespace& top_level_;
    std::shared_ptr<Unit> unit_;

    // Scopes nest strictly, so each name needs only a stack of its bindings, and a depth names a scope.
    std::unordered_map<const void*, std::vector<Local>> locals_;
    Scope* innermost_ = nullptr;
    std::size_t depth_ = 0;
    std::size_t work_ = 0;
    std::size_t read_bytes_;  // What the arena held before any expansion.
};

// Local names, in force for as long as this object lives.
class Scope {
public:
    explicit Scope(Expander& expander);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

    // Refuses anything but a name that is new to this scope.
    core::Binder* bind(const Syntax& identifier);
    void bind(const Syntax& identifier, Meaning meaning);

    bool makes_frame = false;  // So the definitions of a body can go in it.

private:
    Expander& expander_;
    Scope* outer_;
    std::vector<const void*> keys_;
};

Error syntax_error(const Syntax& form, std::string message);
// As it was written, cut short for a message.
std::string describe(Heap& heap, const Syntax& form);

}  // namespace triglot::scheme
