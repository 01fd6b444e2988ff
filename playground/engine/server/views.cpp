#include "playground/engine/server/views.hpp"

#include <nlohmann/json.hpp>

#include "common/source/decode.hpp"
#include "workbench/views/compare/view.hpp"
#include "workbench/views/diagram/view.hpp"
#include "workbench/views/growth/view.hpp"
#include "workbench/views/inspect/view.hpp"
#include "workbench/views/steps/view.hpp"
#include "workbench/views/trace/view.hpp"

namespace triglot::playground {
namespace {

using namespace workbench;

Format format_from(const Json& request, std::initializer_list<Format> offered) {
    const std::string name = request.value("format", "text");
    for (const Format format : offered) {
        if (format_named(name) == format) return format;
    }
    throw UsageError(request["view"].get<std::string>() + " has no " + name + " format");
}

ViewReport report_on(const Json& request, const Experiment& experiment, double time_limit) {
    using enum Format;
    const std::string view = request["view"];
    if (view == "compare") {
        CompareOptions options{.time_limit = time_limit, .each = request.value("each", false)};
        std::string scopes;
        for (const std::string& name : request.value("scopes", std::vector<std::string>()))
            scopes += name + ",";
        if (!scopes.empty()) options.policies = policies_named(scopes.substr(0, scopes.size() - 1));
        return compare_view(experiment, options, format_from(request, {Text, JSON, SVG, HTML}));
    }
    if (view == "inspect") {
        InspectOptions options{.has_time_limit = time_limit > 0};
        if (request.contains("stage"))
            options.stage = inspect::stage_named(request["stage"].get<std::string>());
        return inspect_view(experiment, options, format_from(request, {Text, JSON, SVG, HTML}));
    }
    const auto only = request.value("only", std::vector<std::string>());
    if (view == "diagram") {
        DiagramOptions options{.only = only, .time_limit = time_limit};
        if (request.contains("at"))
            options.at = diagram::Breakpoint::parse("at", request["at"].get<std::string>());
        return diagram_view(experiment, options, format_from(request, {Text, JSON, SVG, HTML}));
    }
    if (view == "trace")
        return trace_view(experiment, {.only = only, .shows_eval_apply = request.value("evalApply", false)},
                          format_from(request, {Text, JSON, SVG}));
    if (view == "steps")
        return steps_view(experiment, {.brief = request.value("brief", false)},
                          format_from(request, {Text, JSON}));
    if (view != "growth") throw UsageError("there is no view called " + view);
    GrowthOptions options{request.value("call", "")};
    if (request.contains("sizes")) options.sizes = sizes_from(request["sizes"].get<std::string>());
    return growth_view(experiment, options, format_from(request, {Text, JSON, SVG}));
}

}  // namespace

Json answer_view(const Json& request, RunOptions options, Host& host) {
    const std::string name = request["name"];
    const SourceText program{name, decode_source(request["text"].get<std::string>(), name)};
    const double time_limit =
        std::exchange(options.time_limit, 0);  // It is for all the view's runs together.
    options.echo_values = true;
    options.language_options.remove("echo");

    const TimeLimit limit(*options.stop, time_limit);
    const Limits limits(options.memory_limit, options.stop->overdue());
    const ViewReport report =
        report_on(request, make_experiment(std::move(options), {program}, host), time_limit);
    const LimitsLifted lifted;
    const Ending& ending = report.ending;
    return {{"text", report.text ? Json(*report.text) : Json()},
            {"notes", report.notes},
            {"error", ending.error ? diagnostic_json(*ending.error, ending.report) : Json()}};
}

}  // namespace triglot::playground
