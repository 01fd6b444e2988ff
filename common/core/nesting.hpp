// Bounds the C++ recursion of any pass over source code, so that deep nesting is refused with an
// error instead of overflowing the stack. Data has no such limit: it is walked with explicit stacks.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/source/span.hpp"

namespace triglot {

// One for each interpreter, so that passes which call each other share it.
class NestingBudget {
public:
    static constexpr std::size_t deepest_source = 10'000;

    NestingBudget();  // Raises the limit on the process's stack, if it can, to make room for that.
    void check_stack(Span place) const;

private:
    friend class Nested;
    std::size_t depth_ = 0;
    std::uintptr_t lowest_address_;
};

// Declare one in each recursive function of a front end, once for each level of the source.
class Nested {
public:
    Nested(NestingBudget& budget, Span place);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --budget_.depth_; }

private:
    NestingBudget& budget_;
};

}  // namespace triglot
