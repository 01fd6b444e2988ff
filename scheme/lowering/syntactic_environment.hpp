// What each identifier means at the point that the expander has reached: a local variable, a top-level
// variable, or a keyword.
//
// An identifier is looked up in the open scopes, innermost first, and then at the top level. One that a
// macro has renamed (see macro.hpp) is looked up under its alias first. If nothing binds the alias, the
// search starts again with the original name, in the scopes that were open where the macro was defined.
#pragma once

#include <deque>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "scheme/lowering/context.hpp"

namespace triglot::scheme {

class Scope;

class SyntacticEnvironment {
public:
    SyntacticEnvironment(ExpansionContext& context, Namespace& top_level, core::Builder& build);

    Namespace& top_level() const { return top_level_; }
    ExpansionWatcher* watcher() const { return watcher_; }  // Usually null.
    Site site() const { return {&top_level_, depth_}; }
    bool at_top_level() const { return depth_ == 0; }

    Meaning resolve(const Syntax& identifier) { return resolve(identifier, site()).meaning; }
    bool same_meaning(const Syntax& here, const Syntax& there, Site site_there);
    // Whether the form is the built-in keyword of this name, such as else.
    bool is(const Syntax& form, std::string_view keyword);
    core::Reference reference(const Syntax& identifier);
    core::Reference assignable(const Syntax& identifier);
    // Whether any code that has been lowered so far assigns the variable.
    bool is_assigned(const core::Binder* binder) const { return assigned_.contains(binder); }
    core::Binder* binder_in_innermost_scope(const Syntax& identifier) const;

    // Throws if no name can be added to the top level.
    void require_unsealed(const Syntax& culprit) const;
    Cell& define_top_level_variable(const Syntax& identifier);
    // In the innermost scope, or at top level if none is open.
    void define_keyword(const Syntax& identifier, Meaning meaning);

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
    Heap& heap() const { return interpreter_.heap(); }

    Interpreter& interpreter_;
    ExpansionWatcher* watcher_;
    Namespace& top_level_;
    core::Builder& build_;

    // Scopes nest strictly, so each name needs only a stack of its bindings, and a depth names a scope.
    std::unordered_map<const void*, std::vector<Local>> locals_;
    std::unordered_set<const core::Binder*> assigned_;
    Scope* innermost_ = nullptr;
    std::size_t depth_ = 0;
};

// Local names, in force for as long as this object lives.
class Scope {
public:
    explicit Scope(SyntacticEnvironment& names);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

    // Refuses anything but a name that is new to this scope.
    core::Binder* bind(const Syntax& identifier);
    void bind(const Syntax& identifier, Meaning meaning);

    bool makes_frame = false;  // Then the definitions of a body go in the same frame as these names.

private:
    SyntacticEnvironment& names_;
    Scope* outer_;
    std::vector<const void*> keys_;
};

// Scopes that open one inside another, and close in the opposite order.
struct Scopes : std::deque<Scope> {
    ~Scopes() {
        while (!empty()) pop_back();
    }
};

}  // namespace triglot::scheme
