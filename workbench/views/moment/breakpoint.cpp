#include "workbench/views/moment/breakpoint.hpp"

#include <optional>

#include "common/host/exit_status.hpp"
#include "common/text/counts.hpp"
#include "common/text/whole_number.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Breakpoint::Kind;

// Removes the word from the start of the text, with the mark that follows it, if it is there.
bool take_prefix(std::string_view& text, std::string_view word) {
    if (!text.starts_with(word)) return false;
    text.remove_prefix(word.size());
    if (text.find_first_of(":= ") == 0) text.remove_prefix(1);
    return true;
}

// A name may have a colon in it, so only digits after the last one are a count.
Breakpoint call_of(Kind kind, std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const auto count =
        colon == text.npos ? std::nullopt : whole_number_in<std::uint64_t>(text.substr(colon + 1));
    const std::string_view name = count ? text.substr(0, colon) : text;
    return {kind, name.empty() ? 0 : count.value_or(1), std::string(name)};
}

}  // namespace

Breakpoint Breakpoint::parse(std::string_view flag, std::string_view text) {
    if (text.empty() || text == "end") return {};
    if (text == "divergence") return {Kind::Divergence};
    std::string_view rest = text;
    Breakpoint breakpoint;
    if (take_prefix(rest, "call")) {
        breakpoint = call_of(Kind::Call, rest);
    } else if (take_prefix(rest, "return")) {
        breakpoint = call_of(Kind::Return, rest);
    } else {
        breakpoint.kind = take_prefix(rest, "line") ? Kind::Line : Kind::Step;
        if (breakpoint.kind == Kind::Step) take_prefix(rest, "step");
        breakpoint.number = whole_number_in<std::uint64_t>(rest).value_or(0);
    }
    if (breakpoint.number != 0) return breakpoint;
    throw UsageError(std::string(flag) +
                     " needs a step such as 12, or line:12, call:NAME, return:NAME, divergence or end, not " +
                     std::string(text));
}

std::string Breakpoint::never_reached(std::uint64_t steps, std::uint64_t calls) const {
    if (kind == Kind::Line) return "the run never reached line " + std::to_string(number);
    if (kind == Kind::Divergence) return "the run never reached the divergence";
    if (kind == Kind::Step)
        return "there is no step " + with_commas(number) + ": the run ended after " + counted(steps, "step");
    if (calls == 0) return "the run called no procedure of the program by the name " + name;
    if (calls >= number) return "call " + with_commas(number) + " of " + name + " never returned";
    return "there is no call " + with_commas(number) + " of " + name + ": the run made " +
           counted(calls, "call") + " of it";
}

}  // namespace triglot::workbench::diagram
