// One expression being compiled: the form and policy that it is compiled for, and its variables.
#pragma once

#include <array>
#include <memory_resource>
#include <unordered_map>

#include "common/eval/interpreter.hpp"
#include "common/vm/compiler/assembler.hpp"

namespace triglot {
class Machine;
}

namespace triglot::compiler {

class Function;

// Where a local variable's value is kept. This choice is all that separates the forms.
enum class Storage : std::uint8_t {
    Register,  // Fast lexical. A closure captures a copy.
    Box,       // The same, but assigned: closures and continuations must share it.
    Binding,   // Framed. The register holds the variable's Binding, which is also in a frame.
    Cell,      // Fast dynamic: the name's own cell.
    Twin,      // Fast lexical, but reached by name: the cell's twin, stamped with its owner.
};

struct Local {
    // From the analysis.
    Storage storage = Storage::Register;
    bool assigned = false;
    bool captured = false;
    bool has_value = true;    // At the point that the analysis, or the generator, has reached.
    bool used_early = false;  // Some reference may run before its Let has given it a value.
    bool is_loop = false;     // Its lambda is only ever called in tail position, so a call is a jump.
    std::size_t lambda_depth = 0;
    const core::Lambda* loop_lambda = nullptr;  // While it may yet be a loop.
    std::vector<std::size_t> call_contexts;

    // From the generator.
    const Function* owner = nullptr;
    Register place = 0;  // For a loop, that of its first variable.
    Label head;
};

class Unit {
public:
    Unit(Machine& owner, EvalContext context);

    // Must come first. It also withdraws the inlining of any built-in that this code could change.
    void analyse(const core::Expression& expression);

    Local& local(const core::Binder* binder) { return locals_[binder]; }
    bool is_visible(const core::Binder& binder) const { return binder.cell != nullptr && !library; }

    const EnvironmentPolicy& policy_of(const core::Lambda& lambda) const {
        return framed && lambda.policy != nullptr ? *lambda.policy : policy;
    }
    static bool is_shallow(const EnvironmentPolicy& candidate) {
        return candidate.fast_form() == FastForm::ShallowBinding;
    }

    Machine& machine;
    Interpreter& interpreter;
    const bool library;
    const bool inside_frame;  // Its free variables may be in the frames of its environment.
    const EnvironmentPolicy& policy;
    const bool framed;

private:
    std::array<std::byte, 2048> first_block_;
    std::pmr::monotonic_buffer_resource memory_{first_block_.data(), first_block_.size()};
    std::pmr::unordered_map<const core::Binder*, Local> locals_{&memory_};
};

// How many of a recursive Let's values, from `first` on, are lambdas that can be made all at once.
std::size_t run_of_lambdas(const core::Let& let, std::size_t first);

}  // namespace triglot::compiler
