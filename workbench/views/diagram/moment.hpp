// A moment of a run as --at and --from name it: a step, the first visit to a line, or the end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace triglot::workbench::diagram {

struct Moment {
    enum class Kind : std::uint8_t { End, Step, Line };

    Kind kind = Kind::End;
    std::uint64_t number = 0;

    // From "12", "step:12", "line:12" or "end". Throws a UsageError that names the flag.
    static Moment parse(std::string_view flag, std::string_view text);
    // What to say when a run of so many steps never came to it.
    std::string never_reached(std::uint64_t steps) const;
};

}  // namespace triglot::workbench::diagram
