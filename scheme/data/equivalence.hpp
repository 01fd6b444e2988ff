// Scheme's eqv? and equal?. eq? is == on values.
#pragma once

#include "common/eval/call.hpp"

namespace triglot::scheme {

inline bool is_boxed_number(Value value) {
    return value.is_object() && value.header().type() <= Type::Complex;
}

bool are_same_number(Value left, Value right);

inline bool is_eqv(Value left, Value right) {
    return left == right || (left.is_object() && right.is_object() && are_same_number(left, right));
}

// Ends on cyclic data, and works at any depth.
bool is_equal(Value left, Value right);

}  // namespace triglot::scheme
