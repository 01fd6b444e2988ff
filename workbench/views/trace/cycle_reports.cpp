#include "workbench/views/trace/cycle_reports.hpp"

#include <nlohmann/json.hpp>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/json.hpp"
#include "workbench/views/trace/reports.hpp"

namespace triglot::workbench {
namespace {

using Kind = CycleLine::Kind;

std::string frame_name(std::int64_t number) { return number == 0 ? "global" : "f" + std::to_string(number); }
std::string or_no_value(const std::string& value) { return value.empty() ? "no value" : value; }

std::string values_of(const CycleLine& line) {
    std::string text;
    for (std::size_t index = 0; index < line.values.size(); ++index) {
        text += (index == 0 ? "" : ", ") + (line.names.empty() ? "" : line.names[index] + " = ") +
                or_no_value(line.values[index]);
    }
    return text;
}

std::string body_of(const CycleLine& line) {
    switch (line.kind) {
        case Kind::Eval: return "eval " + line.text + " in " + frame_name(line.frame);
        case Kind::Apply: return "apply " + line.text + (line.values.empty() ? "" : " to " + values_of(line));
        case Kind::Frame:
            return "new frame " + frame_name(line.frame) + " [parent = " + frame_name(line.parent) + "]" +
                   (line.values.empty() ? "" : ": " + values_of(line));
        case Kind::Result: return "→ " + or_no_value(line.text);
        case Kind::Abandoned:
            return "× " + (line.count == 1 ? "" : with_commas(line.count) + " ") + "left without a result";
        case Kind::Output: return "prints: " + line.text;
        case Kind::Folded: break;
    }
    return line.count == 0 ? "..." : "... " + counted(line.count, "more application");
}

Json json_of(const CycleLine& line) {
    const auto event = [&](const char* name, const Json& fields) {
        Json all = {{"event", name}, {"depth", line.depth}};
        all.update(fields);
        return all;
    };
    switch (line.kind) {
        case Kind::Eval:
            return event("eval",
                         {{"expression", line.text}, {"frame", frame_name(line.frame)}, {"line", line.line}});
        case Kind::Apply: return event("apply", {{"procedure", line.text}, {"arguments", line.values}});
        case Kind::Frame: {
            Json bindings = Json::object();
            for (std::size_t index = 0; index < line.names.size(); ++index)
                bindings[line.names[index]] = line.values[index];
            return event("frame", {{"frame", frame_name(line.frame)},
                                   {"parent", frame_name(line.parent)},
                                   {"bindings", bindings}});
        }
        case Kind::Result: return event("result", {{"value", line.text.empty() ? Json() : Json(line.text)}});
        case Kind::Abandoned: return event("abandon", {{"count", line.count}});
        case Kind::Output: return event("output", {{"text", line.text}});
        case Kind::Folded: break;
    }
    return event("folded", {{"count", line.count}});
}

}  // namespace

std::string cycle_text(const Cycle& cycle) {
    std::string text;
    Kind before = Kind::Output;
    for (const CycleLine& line : cycle.lines) {
        // A step with none inside it has its result on the same line.
        if (line.kind == Kind::Result && (before == Kind::Eval || before == Kind::Apply)) {
            text.back() = ' ';
        } else {
            text += trace_indentation(line.depth);
        }
        text += escape_controls(body_of(line)) + "\n";
        before = line.kind;
    }
    if (cycle.lines.empty() && cycle.never_called.empty()) return "No expression was evaluated.\n";
    if (!cycle.is_folded) return text;
    return text + "\n" + counted(cycle.applies, "application") +
           " in all. To see others, give triglot trace --only NAME or --max-calls N.\n";
}

std::string cycle_json(const Cycle& cycle) {
    // A tree of all the events would take many times the memory of their text.
    std::string events;
    for (const CycleLine& line : cycle.lines)
        (events += events.empty() ? "" : ",") += trim_end(json_text(json_of(line)));
    const std::string rest = json_text({{"applications", cycle.applies},
                                        {"folded", cycle.is_folded},
                                        {"output", cycle.output},
                                        {"error", failure_json(cycle.ending.error)}});
    return R"({"events":[)" + std::move(events) + "]," + rest.substr(1);
}

}  // namespace triglot::workbench
