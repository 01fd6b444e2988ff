// Hashes that agree with eqv? and equal?: values that are the same have the same hash.
#pragma once

#include <cstdint>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

struct Hash {
    std::uint64_t bits = 0;
    bool uses_address = false;  // Then it is out of date once the collector has moved the value.
};

Hash eqv_hash(Value value);

// For equal?. It looks only at the first few hundred parts, so it is quick even for a huge value.
Hash brief_hash(Value value);

// For equal?. It looks at every part, in a time that goes with the memory that the value takes, however
// its parts are shared. A circular value has no last part, so it is hashed by its first few thousand.
Hash whole_hash(Value value);

}  // namespace triglot::scheme
