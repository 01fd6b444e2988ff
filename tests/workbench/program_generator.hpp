// Seeded generators of whole programs, for checking that the engines agree.
//
// The programs reuse a handful of names, so that they shadow and capture one another constantly.
// Every procedure spends from one supply of fuel, so every program ends.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace triglot::testing {

// A program is a few files, to be run in order. The first catches its own errors, and the others do not.
std::vector<std::string> generate_scheme(std::uint64_t seed);
std::vector<std::string> generate_logo(std::uint64_t seed);

}  // namespace triglot::testing
