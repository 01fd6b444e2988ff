#include "workbench/views/trace/reports.hpp"

#include <nlohmann/json.hpp>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/json.hpp"
#include "workbench/views/call_tree/slide.hpp"
#include "workbench/views/call_tree/svg.hpp"

namespace triglot::workbench {
namespace {

using Kind = TraceLine::Kind;

constexpr std::size_t deepest_indentation = 30;
constexpr std::size_t most_procedures_listed = 10;

std::string body_of(const TraceLine& line) {
    const std::string where = line.line == 0 ? "" : ", line " + std::to_string(line.line);
    switch (line.kind) {
        case Kind::Result: return "→ " + (line.text.empty() ? "no value" : line.text);
        case Kind::Abandoned:
            return "× " + (line.count == 1 ? "" : counted(line.count, "call") + " ") +
                   "left without a result";
        case Kind::Resumed: return "back in " + line.text;
        case Kind::Choice: return "choose " + line.text + where;
        case Kind::Backtrack: return "backtrack" + where;
        case Kind::Output: return "prints: " + line.text;
        case Kind::Folded: return "... " + counted(line.count, "more call");
        default: return line.text;
    }
}

std::uint64_t total_calls(const Trace& trace) {
    std::uint64_t total = 0;
    for (const auto& [name, count] : trace.calls) total += count;
    return total;
}

std::string summary_of(const Trace& trace) {
    std::string text = "\n" + counted(total_calls(trace), "call") + " in all, at most " +
                       with_commas(trace.greatest_depth) + " deep:\n";
    const std::size_t width = with_commas(total_calls(trace)).size() + 2;
    for (std::size_t index = 0; index < std::min(trace.calls.size(), most_procedures_listed); ++index) {
        text += right_aligned(with_commas(trace.calls[index].second), width) + "  " +
                escape_controls(trace.calls[index].first) + "\n";
    }
    return text + "To see other calls, give triglot trace --only NAME or --max-calls N.\n";
}

std::string_view name_of(Kind kind) {
    switch (kind) {
        case Kind::Result: return "return";
        case Kind::Abandoned: return "abandon";
        case Kind::Resumed: return "resume";
        case Kind::Choice: return "choose";
        case Kind::Backtrack: return "backtrack";
        case Kind::Output: return "output";
        case Kind::Folded: return "folded";
        default: return "call";
    }
}

}  // namespace

// Past some depth the number stands in for more bars, and the indentation starts again.
std::string trace_indentation(std::size_t depth) {
    std::string text = depth < deepest_indentation ? "" : "[" + std::to_string(depth) + "] ";
    for (std::size_t level = 0; level < depth % deepest_indentation; ++level) text += "│ ";
    return text;
}

std::vector<std::string> trace_notes(const TracedRun& run) {
    std::vector<std::string> notes;
    for (const std::string& name : run.never_called)
        notes.push_back("note: " + escape_controls(name) + " was never called");
    if (run.may_have_missed_calls) {
        notes.emplace_back(
            "note: a built-in may go unseen if it fails, is compiled in line, or is called by another or "
            "under another name");
    }
    return notes;
}

std::string trace_svg(TracedTree traced, std::string_view title) {
    const std::string error = traced.ending.error ? traced.ending.error->message : "";
    return call_tree::svg_of(call_tree::fit_to_slide(std::move(traced.tree), traced.style, error),
                             "Call tree of " + std::string(title));
}

std::string trace_json(const Trace& trace) {
    // A tree of all the events would take many times the memory of their text.
    std::string events;
    for (const TraceLine& line : trace.lines) {
        Json event = {{"event", name_of(line.kind)}, {"depth", line.depth}};
        if (!line.procedure.empty()) event["procedure"] = line.procedure;
        if (!line.text.empty()) event["text"] = line.text;
        if (line.kind == Kind::Call || line.kind == Kind::TailCall)
            event["tail"] = line.kind == Kind::TailCall;
        if (line.line != 0) event["line"] = line.line;
        if (line.count != 0) event["count"] = line.count;
        (events += events.empty() ? "" : ",") += trim_end(json_text(event));
    }
    const std::string rest = json_text({{"calls", total_calls(trace)},
                                        {"depth", trace.greatest_depth},
                                        {"folded", trace.is_folded},
                                        {"output", trace.output},
                                        {"error", failure_json(trace.ending.error)}});
    return R"({"events":[)" + std::move(events) + "]," + rest.substr(1);
}

std::string trace_text(const Trace& trace) {
    std::string text;
    for (std::size_t index = 0; index < trace.lines.size(); ++index) {
        const TraceLine& line = trace.lines[index];
        const Kind before = index == 0 ? Kind::Output : trace.lines[index - 1].kind;
        if (line.kind == Kind::Abandoned && before == Kind::Backtrack) continue;
        // A call that makes no others has its result on the same line.
        if (line.kind == Kind::Result && (before == Kind::Call || before == Kind::TailCall)) {
            text.back() = ' ';
        } else {
            text += trace_indentation(line.depth);
        }
        text += escape_controls(body_of(line)) + "\n";
    }
    if (trace.is_folded) return text + summary_of(trace);
    if (trace.calls.empty() && trace.never_called.empty())
        text += "No procedure of the program was called.\n";
    return text;
}

}  // namespace triglot::workbench
