// Chooses what to do by the form of a core expression:
//
//     match(expression,
//           [&](const Constant& constant) { ... },
//           [&](const Variable& variable) { ... },
//           ...);
//
// Leaving out a form is an error when compiling.
#pragma once

#include <variant>

#include "common/core/expression.hpp"

namespace triglot::core {

// One object with the call operators of all the lambdas, so that overloading picks the right one.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

template <class... Cases>
void match(const Expression& expression, Cases... cases) {
    std::visit(Overloaded<Cases...>{cases...}, expression.form);
}

}  // namespace triglot::core
