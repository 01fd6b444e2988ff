// What the compiler's passes share while they compile one expression and the lambdas inside it: the policy
// and the form that it is compiled for, and what is known about each local variable.
//
// There are two forms. The framed form makes the textbook's frames as real objects, for programs that can
// see them. The fast form gives the same answers without frames.
#pragma once

#include <array>
#include <memory_resource>
#include <unordered_map>
#include <unordered_set>

#include "common/vm/compiler/assembler.hpp"
#include "common/vm/compiler/compiler.hpp"

namespace triglot::compiler {

class DebugWriter;
class VariableAccess;

using Operands = std::span<core::Expression* const>;

// Where a local variable's value is kept. This choice is all that separates the forms and the policies.
enum class Storage : std::uint8_t {
    Register,    // Fast lexical. A closure captures a copy.
    Box,         // Fast lexical, but assigned: closures and continuations must share it, and not copy it.
    Binding,     // Framed. The register holds the variable's Binding, which is also in a frame.
    Cell,        // Fast dynamic: the name's own cell.
    NamedLocal,  // Fast lexical, but Logo may reach it by a computed name: see Cell::named_local.
};

struct Local {
    bool is_in_cell() const { return storage == Storage::Cell || storage == Storage::NamedLocal; }

    // From the analysis.
    Storage storage = Storage::Register;
    bool assigned = false;
    bool captured = false;    // A lambda inside its scope uses it.
    bool has_value = true;    // At the point that the analysis, or the generator, has reached.
    bool used_early = false;  // Some reference may run before its Let has given it a value.
    bool is_loop = false;     // Its lambda is only ever called in tail position, so a call is a jump.
    // For a variable that a continuation may initialise again: see analysis.cpp.
    bool used_as_value = false;      // Not only as the procedure of a call.
    bool used_after_call = false;    // Some call comes between its getting a value and a use of it.
    bool initialised_again = false;  // That may happen, and the program could tell.
    std::size_t calls_before_value = 0;
    std::size_t lambda_depth = 0;
    const core::Lambda* loop_lambda = nullptr;  // While it may yet be a loop.
    std::vector<std::size_t> call_contexts;     // Where that lambda is called: see analysis.cpp.

    // From the generator.
    const VariableAccess* owner = nullptr;        // That of the lambda whose register it is in.
    Register place = 0;                           // For a loop, that of its first variable.
    Label head;                                   // For a loop.
    std::int32_t first_entry = ScopeEntry::none;  // For a debugger.
};

inline bool uses_shallow_binding(const EnvironmentPolicy& policy) {
    return policy.fast_form() == FastForm::ShallowBinding;
}

class Compilation : public Runtime {
public:
    Compilation(Runtime runtime, EvalContext context)
        : Runtime(runtime),
          library(context.mode == ExecutionMode::Library),
          inside_frame(!context.frame.is_global()),
          policy(library ? lexical_scope : interpreter.policy()),
          shallow(uses_shallow_binding(policy)),
          framed(!library && (context.mode == ExecutionMode::Framed || inside_frame ||
                              interpreter.options().framed || policy.fast_form() == FastForm::None)) {}

    Local& local(const core::Binder* binder) { return locals_[binder]; }
    // Whether the policy applies to it. A macro's temporaries and the library's variables are always lexical.
    bool is_visible(const core::Binder& binder) const { return binder.cell != nullptr && !library; }
    // Scheme's `mu` makes a procedure with a policy of its own.
    const EnvironmentPolicy& policy_of(const core::Lambda& lambda) const {
        if (!framed) return policy;
        if (lambda.policy != nullptr) return *lambda.policy;
        const bool is_block = lambda.kind == core::LambdaKind::Implicit || named_lets_.contains(&lambda);
        return is_block ? policy.for_blocks() : policy;
    }
    void note_named_let(const core::Lambda& lambda) { named_lets_.insert(&lambda); }

    const bool library;
    const bool inside_frame;  // `eval` was given a frame, where the free variables may be.
    const EnvironmentPolicy& policy;
    const bool shallow;  // The policy uses shallow binding.
    const bool framed;

    DebugWriter* innermost_writer = nullptr;
    std::shared_ptr<ScopeEntries> scope_entries;  // Null until there is one.

private:
    // Logo compiles each list that it runs, so a small compilation should not have to call malloc for these.
    std::array<std::byte, 2048> first_block_;
    std::pmr::monotonic_buffer_resource memory_{first_block_.data(), first_block_.size()};
    std::pmr::unordered_map<const core::Binder*, Local> locals_{&memory_};
    std::pmr::unordered_set<const core::Lambda*> named_lets_{&memory_};
};

}  // namespace triglot::compiler
