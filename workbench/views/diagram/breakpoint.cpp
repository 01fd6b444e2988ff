#include "workbench/views/diagram/breakpoint.hpp"

#include <charconv>

#include "common/host/exit_status.hpp"
#include "common/text/counts.hpp"

namespace triglot::workbench::diagram {

Breakpoint Breakpoint::parse(std::string_view flag, std::string_view text) {
    if (text.empty() || text == "end") return {};
    Breakpoint breakpoint{text.starts_with("line") ? Kind::Line : Kind::Step};
    std::string_view digits = text;
    if (text.starts_with("line") || text.starts_with("step")) {
        digits.remove_prefix(4);
        if (digits.find_first_of(":= ") == 0) digits.remove_prefix(1);
    }
    const char* const end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, breakpoint.number).ptr != end || breakpoint.number == 0) {
        throw UsageError(std::string(flag) +
                         " needs a step such as 12, a line such as line:12, or end, not " +
                         std::string(text));
    }
    return breakpoint;
}

std::string Breakpoint::never_reached(std::uint64_t steps) const {
    if (kind == Kind::Line) return "the run never reached line " + std::to_string(number);
    return "there is no step " + with_commas(number) + ": the run ended after " + counted(steps, "step");
}

}  // namespace triglot::workbench::diagram
