// The model of `growth`: what one call costs at each of a range of sizes, and how that cost grows.
#pragma once

#include <functional>

#include "common/limits/work.hpp"
#include "workbench/views/growth/order.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

struct Measurement {
    std::uint64_t size = 0;
    std::uint64_t steps = 0;  // In the program's own text.
    std::uint64_t calls = 0;
    std::uint64_t depth = 0;  // The most calls that were open at once. A tail call opens none.
    Work built_in = {};

    std::uint64_t total() const { return steps + built_in.steps; }
};

// One of the counts of a measurement.
using Cost = std::function<std::uint64_t(const Measurement&)>;

struct Growth {
    std::string call;  // With N in it.
    std::vector<Measurement> measurements;
    std::vector<Measurement> further;  // Larger sizes, measured only to settle a doubtful order.
    Fit steps;                         // Of the total.
    Fit space;
    Fit own_steps;

    // What ended the measuring before the last size, and at which.
    Ending ending;
    std::uint64_t failed_size = 0;
};

}  // namespace triglot::workbench
