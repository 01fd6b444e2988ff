// The parts of a `define`, in any of its shapes.
#pragma once

#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {

struct Definition {
    const Syntax* name;
    const Syntax* value;  // A procedure's header has been turned into a lambda.
};

Definition parse_definition(Expander& expander, const Syntax& form);

// Defines a top-level name, or assigns one that the body around it has declared.
core::Expression* lower_definition(Expander& expander, Span span, Definition definition);

}  // namespace triglot::scheme
