// Logo's equality: numbers by value, words by their letters, lists member by member, arrays by identity.
// Letter case counts only while caseignoredp is false. Lists may be of any depth, and circular.
#pragma once

#include "logo/data/types.hpp"

namespace triglot::logo {

bool equal_unless_identical(const Call& call, Value a, Value b);

inline bool equal(const Call& call, Value a, Value b) {
    if (a == b) return true;
    return !(a.is_small() && b.is_small()) && equal_unless_identical(call, a, b);
}

// The same for any two things that are equal, whether or not case counts.
std::size_t hash_for_equal(const Call& call, Value thing);

// The value of caseignoredp where this primitive was called.
bool ignores_case(const Call& call);

}  // namespace triglot::logo
