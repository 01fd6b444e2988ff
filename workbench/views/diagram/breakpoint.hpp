// Where in a run a diagram is drawn: at a step, at the first visit to a line, or at the end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace triglot::workbench::diagram {

struct Breakpoint {
    enum class Kind : std::uint8_t { End, Step, Line };

    Kind kind = Kind::End;
    std::uint64_t number = 0;

    // From "12", "step:12", "line:12" or "end". Throws a UsageError that starts with `flag`.
    static Breakpoint parse(std::string_view flag, std::string_view text);
    // What to say when a run of so many steps never came to it.
    std::string never_reached(std::uint64_t steps) const;
};

}  // namespace triglot::workbench::diagram
