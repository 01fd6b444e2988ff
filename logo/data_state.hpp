// What the primitives for data, files and graphics remember from one call to the next.
#pragma once

#include "logo/data/property_lists.hpp"
#include "logo/data/streams.hpp"
#include "logo/data/types.hpp"

namespace triglot::logo {

class Logo;

class DataState {
public:
    // Uses only logo.interpreter(), so `logo` need not be whole yet.
    explicit DataState(Logo& logo);

    Streams streams;
    PropertyLists property_lists;

    bool may_have_cycles = false;  // Only the mutators whose names start with a dot can make one.
    std::uint64_t generated_words = 0;
    std::string_view screen_mode = "splitscreen";
    std::size_t drawing_bytes_charged = 0;
};

// The streams of the interpreter that is making this call.
Streams& streams(const Call& call);

}  // namespace triglot::logo
