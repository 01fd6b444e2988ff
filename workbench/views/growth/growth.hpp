// `triglot growth`: what one call costs at each of a range of sizes, and how that cost grows.
#pragma once

#include "workbench/views/growth/order.hpp"
#include "workbench/views/watched_run.hpp"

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
    std::optional<Failure> error;
    std::string error_report;
    std::uint64_t failed_size = 0;
    int status = 0;
};

// From "5..25", "10..100:10" or "1,10,100", in rising order. Throws a UsageError.
std::vector<std::uint64_t> sizes_from(std::string_view text);
// Each size runs in a fresh session, after the experiment's programs. Throws a UsageError if `call` has no N.
Growth measure_growth(Experiment experiment, const std::string& call,
                      const std::vector<std::uint64_t>& sizes);

std::string growth_plot(const Growth& growth);  // As SVG.

int run_growth(const Invocation& invocation);

}  // namespace triglot::workbench
