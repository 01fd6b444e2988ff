// Scheme's eqv? and equal?, and hashes that agree with them. eq? is == on values.
#pragma once

#include <cstdint>

#include "common/eval/call.hpp"

namespace triglot::scheme {

bool are_same_number(Value left, Value right);

inline bool is_eqv(Value left, Value right) {
    return left == right || (left.is_object() && right.is_object() && are_same_number(left, right));
}

// Ends on cyclic data, and works at any depth. Given a call, it polls during long comparisons.
bool is_equal(Value left, Value right, const Call* call = nullptr);

struct Hash {
    std::uint64_t bits = 0;
    bool uses_address = false;  // Then it is out of date once the collector has moved the value.
};

Hash eqv_hash(Value value);
Hash equal_hash(Value value);

}  // namespace triglot::scheme
