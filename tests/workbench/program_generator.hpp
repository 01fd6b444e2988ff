// Seeded generators of whole programs, for checking that the engines agree.
//
// The programs reuse a handful of names, so that they shadow and capture one another constantly.
// Every procedure spends from one supply of fuel, so every program ends.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace triglot::testing {

struct Program {
    // To be run in order. The first catches its own errors, and the others do not.
    std::vector<std::string> files;
    // The fast form turns a local procedure that only loops into a jump, and a backtrace has no line for it.
    bool has_loops_as_jumps = false;
};

Program generate_scheme(std::uint64_t seed);
Program generate_logo(std::uint64_t seed);

}  // namespace triglot::testing
