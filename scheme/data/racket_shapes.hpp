// What Racket's printer must know about a value before it prints the first character.
//
// `print` writes an expression that would make the value. For '(1 2) a quote is enough, but a quote cannot
// make a struct, so a list that holds one anywhere is (list 1 (point 2 3)). And once a value has a cycle,
// every part of it that appears twice gets a label.
#pragma once

#include <unordered_map>
#include <vector>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

// Whether Racket prints other values inside this one.
bool has_racket_parts(Value value);

// Those values, in order. For a hash table they are each key and then its datum, sorted by key if the keys
// are all numbers, all symbols, all strings or all characters.
struct RacketParts {
    std::vector<Value> values;
    bool is_in_racket_order = true;  // Racket's order for other keys is that of its hash codes.
};
RacketParts racket_parts(Value value, std::size_t limit);

class RacketShapes {
public:
    // Looks at no more than the first `limit` parts.
    RacketShapes(Value root, std::size_t limit, bool all_pairs_are_mutable);

    bool needs_constructor(Value value) const;
    std::optional<std::size_t> label_of(Value value) const;

private:
    struct Part {
        bool is_open = true;  // The walk is still inside it.
        bool needs_constructor = false;
        std::optional<std::size_t> label = {};
    };

    std::unordered_map<std::uint64_t, Part> parts_;
    bool has_cycle_ = false;
};

}  // namespace triglot::scheme
