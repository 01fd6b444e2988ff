// Where in a run a diagram is drawn.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace triglot::workbench::diagram {

struct Breakpoint {
    enum class Kind : std::uint8_t {
        End,
        Step,
        Line,        // The first visit to it.
        Call,        // The `number`th call of `name` has just made its frame.
        Return,      // That call is about to return.
        Divergence,  // `compare` must say which use of a variable that is, counting from 1, as `number`.
    };

    Kind kind = Kind::End;
    std::uint64_t number = 0;
    std::string name = {};

    // From "12", "step:12", "line:12", "call:f", "call:f:2", "return:f", "divergence" or "end".
    // Throws a UsageError that starts with `flag`.
    static Breakpoint parse(std::string_view flag, std::string_view text);
    // What to say when a run of so many steps, with so many calls of `name`, never came to it.
    std::string never_reached(std::uint64_t steps, std::uint64_t calls) const;
};

}  // namespace triglot::workbench::diagram
