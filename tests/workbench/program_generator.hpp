// Seeded generators of whole programs, for checking that the fast and framed forms agree.
//
// The programs reuse a handful of names, so that they shadow and capture one another constantly.
// Every procedure spends from one supply of fuel, so every program ends.
#pragma once

#include <cstdint>
#include <string>

namespace triglot::testing {

std::string generate_scheme(std::uint64_t seed);
std::string generate_logo(std::uint64_t seed);

}  // namespace triglot::testing
