// A stretch of source text.
//
// Every text that an interpreter has read gets its own range of one shared offset space (see
// Sources), so two offsets name the file as well as the place in it. Offset 0 is nowhere.
#pragma once

#include <algorithm>
#include <cstdint>

namespace triglot {

struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    constexpr bool known() const { return begin != 0; }
    constexpr Span or_else(Span other) const { return known() ? *this : other; }

    // From the start of this span to the end of a later one.
    constexpr Span through(Span last) const { return known() ? Span{begin, std::max(end, last.end)} : last; }

    friend constexpr bool operator==(Span, Span) = default;
};

}  // namespace triglot
