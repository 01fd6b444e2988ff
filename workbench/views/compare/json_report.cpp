// A comparison for a script. docs/views.md lists the fields.

#include <nlohmann/json.hpp>

#include "workbench/session/json.hpp"
#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {
namespace {

Json known(std::uint32_t number) { return number == 0 ? Json() : Json(number); }

Json side_json(const Side& side) {
    return {{"output", side.output},     {"error", failure_json(side.error)},
            {"status", side.status},     {"steps", side.steps},
            {"marks", side.marks},       {"files", side.written_files},
            {"messages", side.messages}, {"value", side.value.empty() ? Json() : Json(side.value)}};
}

Json binding_json(const Search& search) {
    if (!search.found) return nullptr;
    const FoundBinding& found = *search.found;
    return {{"frame", found.frame},
            {"line", known(found.bound_at.line)},
            {"value", found.value.empty() ? Json() : Json(found.value)}};
}

Json path_json(const Search& search) {
    Json path = Json::array();
    for (const SearchedFrame& frame : search.path) {
        path.push_back({{"frame", frame.name},
                        {"number", frame.number},
                        {"block", frame.is_block},
                        {"bindings", frame.bindings},
                        {"found", frame.has_name},
                        {"left_out", frame.left_out}});
    }
    return path;
}

Json divergence_json(const Divergence& divergence) {
    return {
        {"name", divergence.name},
        {"action", divergence.action == Access::Action::Assign ? "assign" : "read"},
        {"file", divergence.place.file},
        {"line", known(divergence.place.line)},
        {"column", known(divergence.place.column)},
        {"lexical", binding_json(divergence.lexical)},
        {"dynamic", binding_json(divergence.dynamic)},
        {"step", divergence.lexical.step},
        {"times", divergence.times},
        {"paths", {{"lexical", path_json(divergence.lexical)}, {"dynamic", path_json(divergence.dynamic)}}}};
}

Json cause_json(Cause cause) {
    switch (cause) {
        case Cause::Captured: return "captured";
        case Cause::FrameGone: return "frame-gone";
        case Cause::OnlyInCaller: return "only-in-caller";
        case Cause::Assignment: return "assignment";
        default: return nullptr;
    }
}

Json repair_json(const Repair& repair) {
    Json lines = Json::array();
    for (const Repair::Line& line : repair.lines) {
        lines.push_back(
            {{"file", line.file}, {"line", line.number}, {"before", line.before}, {"after", line.after}});
    }
    return {{"advice", repair.advice}, {"keeps", repair.keeps}, {"lines", lines}};
}

}  // namespace

std::string comparison_json(const Comparison& comparison) {
    Json later = Json::array();
    for (const Divergence& divergence : comparison.later) later.push_back(divergence_json(divergence));
    Json repairs = Json::array();
    if (comparison.repair) repairs.push_back(repair_json(*comparison.repair));
    if (comparison.other_repair) repairs.push_back(repair_json(*comparison.other_repair));
    return json_text(
        {{"same", comparison.same},
         {"lexical", side_json(comparison.lexical)},
         {"dynamic", side_json(comparison.dynamic)},
         {"divergence", comparison.divergence ? divergence_json(*comparison.divergence) : Json()},
         {"cause", cause_json(comparison.cause)},
         {"explanation", comparison.sentences},
         {"repairs", repairs},
         {"later", later},
         {"differing_files", comparison.differing_files},
         {"notes", comparison.notes}},
        2);
}

}  // namespace triglot::workbench
