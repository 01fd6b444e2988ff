// What the primitives for data, files and graphics remember from one call to the next.
#pragma once

#include <array>

#include "logo/property_lists.hpp"
#include "logo/streams.hpp"
#include "logo/types.hpp"

namespace triglot::logo {

class Logo;

// The variables that change how primitives behave.
enum class Setting : std::uint8_t { CaseIgnored, FullPrint, PrintDepthLimit, PrintWidthLimit };

class DataState {
public:
    // Uses only logo.interpreter(), so `logo` need not be whole yet.
    explicit DataState(Logo& logo);

    // The variable's value where the running primitive was called, or a marker if it has none.
    Value setting(Setting which);

    Streams streams;
    PropertyLists property_lists;

    bool may_have_cycles = false;  // Only the mutators whose names start with a dot can make one.
    std::uint64_t generated_words = 0;
    std::string_view screen_mode = "splitscreen";
    std::size_t drawing_bytes_charged = 0;

private:
    Logo& logo_;
    std::array<Global*, 4> settings_ = {};
};

}  // namespace triglot::logo
