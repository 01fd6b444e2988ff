// Scheme's eq?, eqv? and equal?.
#pragma once

#include "common/eval/call.hpp"
#include "common/eval/passing.hpp"

namespace triglot::scheme {

inline bool is_boxed_number(Value value) {
    return value.is_object() && value.header().type() <= Type::Complex;
}

bool are_same_number(Value left, Value right);

// A procedure stays itself when it is passed, though under deep binding the receiver gets a copy.
inline bool is_eq(Value left, Value right) {
    return left == right ||
           (left.is_closure() && right.is_closure() && original_procedure(left) == original_procedure(right));
}

inline bool is_eqv(Value left, Value right) {
    if (!left.is_object()) return is_eq(left, right);
    return left == right || (right.is_object() && are_same_number(left, right));
}

// Ends on cyclic data, and works at any depth.
bool is_equal(Value left, Value right);

}  // namespace triglot::scheme
