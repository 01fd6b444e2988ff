// Ranges of numbers that are painted one over another, and what can be seen of them from above.
#pragma once

#include <cstdint>
#include <vector>

namespace triglot::turtle {

struct Stretch {
    double low = 0;
    double high = 0;
    std::uint32_t pen = 0;
    std::uint32_t order = 0;  // One with a greater order lies on top.
};

// The parts that show, from low to high. Parts of one pen that meet are joined. A part or a gap that is
// shorter than `tolerance` is taken for rounding error.
std::vector<Stretch> uppermost(std::vector<Stretch> stretches, double tolerance);

}  // namespace triglot::turtle
