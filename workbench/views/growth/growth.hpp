// The model of `growth`: what one call costs at each of a range of sizes, and how that cost grows.
#pragma once

#include "workbench/views/growth/order.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct Measurement {
    std::uint64_t size = 0;
    std::uint64_t steps = 0;
    std::uint64_t calls = 0;
    std::uint64_t depth = 0;  // The most calls that were open at once. A tail call opens none.
};

struct Growth {
    std::string call;  // With N in it.
    std::vector<Measurement> measurements;
    std::vector<Measurement> further;  // Larger sizes, measured only to settle a doubtful order.
    Fit steps;
    Fit space;

    // What ended the measuring before the last size, and at which.
    Ending ending;
    std::uint64_t failed_size = 0;
};

}  // namespace triglot::workbench
