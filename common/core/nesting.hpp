// Turns code that is nested too deeply into an error, where it would otherwise overflow the C++ stack.
//
// The passes over source code are recursive: to lower (+ 1 (+ 1 ...)) a function calls itself once for
// each level. Each such function declares one of the two guards below. Data needs neither, because it
// is walked with explicit stacks, and nor does a program's own recursion, which uses no C++ stack.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/host/platform.hpp"
#include "common/source/span.hpp"

namespace triglot {

// One for each interpreter, so that passes which call each other share it. The stack is measured from
// the outermost guard that is alive, so each entry may run on a different thread.
class NestingBudget {
public:
    static constexpr std::size_t deepest_source = 10'000;

    // The guards allow three quarters of it. The rest is for what a pass calls between two guards.
    explicit NestingBudget(const Platform& platform)
        : allowed_bytes_(platform.stack_bytes / 4 * 3), guards_left_(platform.deepest_calls) {}

private:
    friend class Nested;
    friend class StackGuard;

    [[noreturn]] void refuse(bool is_out_of_stack, Span place) const;

    std::size_t allowed_bytes_;
    std::size_t guards_left_;
    std::size_t levels_ = 0;
    std::uintptr_t outermost_address_ = 0;  // Zero while no guard is alive.
};

// Throws an Error of kind TooLarge if the stack is nearly full. For a pass whose steps are not levels
// of the source: the compiler sees a flat `cond` as a tower of conditionals.
class StackGuard {
public:
    StackGuard(NestingBudget& budget, Span place);
    StackGuard(const StackGuard&) = delete;
    StackGuard& operator=(const StackGuard&) = delete;
    ~StackGuard() {
        ++budget_.guards_left_;
        if (is_outermost_) budget_.outermost_address_ = 0;
    }

private:
    NestingBudget& budget_;
    bool is_outermost_;
};

// A StackGuard that also counts one level of the source, so the limit is the same on every computer
// whose stack is large enough. For the recursive functions of a front end.
class Nested {
public:
    Nested(NestingBudget& budget, Span place);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --budget_.levels_; }

private:
    NestingBudget& budget_;
    StackGuard guard_;
};

}  // namespace triglot
