// The environment policy: which frame does a call's new frame extend?
//
// That one answer is the whole difference between lexical and dynamic scope, and all that a new
// policy has to give. The engine then runs it in the framed form.
#pragma once

#include <string_view>

#include "common/scope/frame.hpp"

namespace triglot {

// A quicker way to compile a policy, which must give the same results as its frames.
enum class FastForm : std::uint8_t {
    None,
    Closures,        // Variables are resolved when compiling, and live in registers and flat closures.
    ShallowBinding,  // Each name's cell holds its newest binding.
};

class EnvironmentPolicy {
public:
    virtual ~EnvironmentPolicy() = default;

    virtual std::string_view name() const = 0;
    virtual Frame parent(Frame where_made, Frame caller) const = 0;
    virtual FastForm fast_form() const { return FastForm::None; }
};

class LexicalPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "lexical"; }
    Frame parent(Frame where_made, Frame /*caller*/) const override { return where_made; }
    FastForm fast_form() const override { return FastForm::Closures; }
};

class DynamicPolicy final : public EnvironmentPolicy {
public:
    std::string_view name() const override { return "dynamic"; }
    Frame parent(Frame /*where_made*/, Frame caller) const override { return caller; }
    FastForm fast_form() const override { return FastForm::ShallowBinding; }
};

inline const LexicalPolicy lexical_scope{};
inline const DynamicPolicy dynamic_scope{};

}  // namespace triglot
