// The environment policy: which frame does a call's new frame extend?
//
// That one answer is the whole difference between lexical and dynamic scope, and all that a new
// policy has to give besides its name. `apply`, in common/eval/eval_apply.cpp, asks the question.
#pragma once

#include <string_view>

#include "common/scope/frame.hpp"

namespace triglot {

// A quicker way for the machine to run a policy, which must give the same results as its frames.
enum class FastForm : std::uint8_t {
    None,            // A run starts on the textbook engine. After `,scope`, the machine makes every frame.
    Closures,        // Variables are resolved when compiling, and live in registers and flat closures.
    ShallowBinding,  // Each name's cell holds its newest binding.
};

class EnvironmentPolicy {
public:
    virtual ~EnvironmentPolicy() = default;
    virtual std::string_view name() const = 0;
    virtual Frame parent(Frame where_made, Frame caller) const = 0;

    // Whether a search passes over a binding of the right name if the program's text points at another.
    // That keeps macros hygienic: the `list` that a macro inserts means the one in scope where the macro
    // was written, even inside (lambda (list) ...). If not, the first binding of the name is the one.
    virtual bool finds_by_binder() const { return false; }
    // If parent() never looks at `where_made`, a procedure need not keep that frame alive.
    virtual bool uses_where_made() const { return true; }
    virtual FastForm fast_form() const { return FastForm::None; }

    // The policy of code that runs as a procedure, though the program did not write it as one: the body of
    // a loop, a `guard` or a `delay`.
    virtual const EnvironmentPolicy& for_blocks() const { return *this; }
    // Whether a procedure is closed over the caller's frame when it is first passed as an argument. Its
    // calls then extend that frame, and parent() is not asked: see common/eval/passing.hpp.
    virtual bool closes_arguments() const { return false; }
};

class LexicalPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "lexical"; }
    Frame parent(Frame where_made, Frame /*caller*/) const override { return where_made; }

    bool finds_by_binder() const override { return true; }
    FastForm fast_form() const override { return FastForm::Closures; }
};

class DynamicPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "dynamic"; }
    Frame parent(Frame /*where_made*/, Frame caller) const override { return caller; }

    bool uses_where_made() const override { return false; }
    FastForm fast_form() const override { return FastForm::ShallowBinding; }
};

inline const LexicalPolicy lexical_scope{};
inline const DynamicPolicy dynamic_scope{};

// Dynamic scope with deep binding, as in the Lisps that solved the "downward funarg" problem.
class DeepPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "deep"; }
    Frame parent(Frame /*where_made*/, Frame caller) const override { return caller; }

    bool uses_where_made() const override { return false; }
    bool closes_arguments() const override { return true; }
};

// As in C, a procedure sees its own variables and the globals, and nothing between.
class GlobalPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "global"; }
    Frame parent(Frame /*where_made*/, Frame /*caller*/) const override { return {}; }

    bool finds_by_binder() const override { return true; }
    bool uses_where_made() const override { return false; }
    const EnvironmentPolicy& for_blocks() const override { return lexical_scope; }
};

inline const DeepPolicy deep_scope{};
inline const GlobalPolicy global_scope{};

}  // namespace triglot
