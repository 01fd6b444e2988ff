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

Json divergence_json(const Divergence& divergence, const Comparison& comparison) {
    Json json = {{"name", divergence.name},
                 {"action", divergence.action == Access::Action::Assign ? "assign" : "read"},
                 {"file", divergence.place.file},
                 {"line", known(divergence.place.line)},
                 {"column", known(divergence.place.column)}};
    Json paths = Json::object();
    for (const Column& column : comparison.columns()) {
        const std::string policy(column.policy.name());
        json[policy] = binding_json(divergence.*column.search);
        paths[policy] = path_json(divergence.*column.search);
    }
    json.update({{"step", divergence.first.step}, {"times", divergence.times}, {"paths", paths}});
    return json;
}

Json cause_json(Cause cause) {
    switch (cause) {
        case Cause::Captured: return "captured";
        case Cause::FrameGone: return "frame-gone";
        case Cause::OnlyInCaller: return "only-in-caller";
        case Cause::Assignment: return "assignment";
        case Cause::Passed: return "passed";
        case Cause::Enclosing: return "enclosing";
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

Json explanation_json(const Comparison& comparison) {
    Json later = Json::array();
    for (const Divergence& divergence : comparison.later)
        later.push_back(divergence_json(divergence, comparison));
    Json repairs = Json::array();
    if (comparison.repair) repairs.push_back(repair_json(*comparison.repair));
    if (comparison.other_repair) repairs.push_back(repair_json(*comparison.other_repair));
    return {
        {"divergence", comparison.divergence ? divergence_json(*comparison.divergence, comparison) : Json()},
        {"cause", cause_json(comparison.cause)},
        {"explanation", comparison.sentences},
        {"repairs", repairs},
        {"later", later},
        {"differing_files", comparison.differing_files}};
}

Json scopes_json(const Comparison& comparison) {
    const auto [left, right] = comparison.columns();
    return names_of({&left.policy, &right.policy});
}

Json cell_json(const WorksheetCell& cell) {
    if (!cell.was_run) return nullptr;
    return {{"value", cell.value.empty() ? Json() : Json(cell.value)},
            {"output", cell.output},
            {"messages", cell.messages},
            {"error", failure_json(cell.error)},
            {"exit", cell.exit_status ? Json(*cell.exit_status) : Json()},
            {"marks", cell.marks.count()},
            {"cut", cell.is_cut}};
}

}  // namespace

std::string comparison_json(const Comparison& comparison) {
    Json json = {{"same", comparison.same}};
    for (const Column& column : comparison.columns())
        json[std::string(column.policy.name())] = side_json(column.side);
    json.update(explanation_json(comparison));
    json["notes"] = comparison.notes;
    json["scopes"] = scopes_json(comparison);
    return json_text(json, 2);
}

std::string survey_json(const Survey& survey) {
    const std::vector<std::string> names = names_of(survey.policies);
    Json json = {{"same", survey.same}, {"scopes", names}};
    for (std::size_t index = 0; index < names.size(); ++index)
        json[names[index]] = side_json(survey.sides[index]);
    json["groups"] = Json::array();
    for (const Policies& group : survey.groups) json["groups"].push_back(names_of(group));
    json["partings"] = Json::array();
    for (const Comparison& comparison : survey.partings) {
        Json parting = {{"scopes", scopes_json(comparison)}, {"same", comparison.same}};
        parting.update(explanation_json(comparison));
        json["partings"].push_back(parting);
    }
    json["notes"] = survey.notes;
    return json_text(json, 2);
}

std::string worksheet_json(const Worksheet& worksheet) {
    const std::vector<std::string> names = names_of(worksheet.policies);
    Json rows = Json::array();
    for (const WorksheetRow& row : worksheet.rows) {
        Json json = {{"expression", row.expression.text},
                     {"file", row.expression.file},
                     {"line", row.expression.line},
                     {"same", row.is_same()}};
        for (std::size_t index = 0; index < names.size(); ++index)
            json[names[index]] = cell_json(row.cells[index]);
        rows.push_back(json);
    }
    return json_text(
        {{"same", worksheet.is_same()}, {"scopes", names}, {"rows", rows}, {"notes", worksheet.notes}}, 2);
}

}  // namespace triglot::workbench
