// Liveness analysis: which registers hold a value that may still be read.
//
// The collector scans only those. So it never meets a stale value, and a variable that will not be read
// again keeps nothing alive: a procedure that walks down a stream does not hold on to the stream's head.
#pragma once

#include "common/vm/bytecode/code.hpp"

namespace triglot {

// A set of registers is a word with a bit for each. It has no room for an untracked one.
constexpr std::uint64_t register_bit(std::int64_t place) {
    return place < Code::tracked_registers ? std::uint64_t{1} << place : 0;
}

// For each instruction, the registers that are live just before it runs.
std::vector<std::uint64_t> find_liveness(const Code& code);

}  // namespace triglot
