// A keyword that is written in C++, declared once with its shape and its help.
#pragma once

#include <span>
#include <string_view>

#include "common/core/expression.hpp"
#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

class Expander;

// What a form is to the body, or the top level, that it stands in.
enum class Role : std::uint8_t {
    Expression,
    Definition,
    Declaration,  // Acts while the body is scanned, as define-syntax does.
    Splice,       // Its parts belong to the body.
    Branches,     // A definition among its parts belongs to the body.
    Clauses,      // Likewise, among the parts of its parts.
    Cases,        // Like Clauses, but a key comes first, and each clause starts with data.
    // The rest are the declarations of a Racket module: see runtime/require.hpp.
    Require,
    Import,
    Provide,
    Submodule,
};

constexpr bool belongs_to_module(Role role) { return role >= Role::Require; }

inline constexpr std::size_t any_number = SIZE_MAX;

struct SpecialForm {
    std::string_view usage;  // Starts with the keyword, after a parenthesis if it heads a form.
    std::string_view help;
    std::size_t fewest = 0;  // Parts after the keyword.
    std::size_t most = any_number;
    // It has one of these two: it lowers the form to the core language, or rewrites it as other syntax.
    core::Expression* (*lower)(Expander&, const Syntax&) = nullptr;
    Role role = Role::Expression;
    const Syntax* (*rewrite)(Expander&, const Syntax&) = nullptr;

    constexpr std::string_view name() const {
        const std::string_view words = usage.substr(usage.starts_with('(') ? 1 : 0);
        return words.substr(0, words.find_first_of(" )"));
    }
};

constexpr SpecialForm rewritten(std::string_view usage, std::string_view help, std::size_t fewest,
                                std::size_t most, const Syntax* (*rewrite)(Expander&, const Syntax&)) {
    return {usage, help, fewest, most, nullptr, Role::Expression, rewrite};
}

}  // namespace triglot::scheme
