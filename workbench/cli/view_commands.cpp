#include "workbench/cli/view_commands.hpp"

#include "common/host/exit_status.hpp"
#include "common/host/guarded_host.hpp"
#include "common/posix/signals.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/json_result.hpp"
#include "workbench/cli/output_path.hpp"
#include "workbench/views/compare/view.hpp"
#include "workbench/views/diagram/view.hpp"
#include "workbench/views/growth/view.hpp"
#include "workbench/views/steps/view.hpp"
#include "workbench/views/trace/view.hpp"

namespace triglot::workbench {
namespace {

bool expects_json_on_output(const Request& request) {
    return request.view.format == "json" &&
           (request.json || request.output_path.empty() || request.output_path == "-");
}

// Text and JSON end where the output limit stops the run. A picture can only be refused, as a drawing is.
void write_view(const Invocation& invocation, const std::string& text) {
    const std::size_t limit = invocation.request.run.output_limit;
    const std::optional<PictureFormat> picture = picture_format_named(invocation.request.view.format);
    if (!picture) {
        if (format_of(invocation) == Format::HTML && text.size() > limit) refuse_output(limit);
        return invocation.write_report(text);
    }
    const PictureFile file = on_named_file([&] { return picture_file(invocation.host, text, *picture); });
    if (file.bytes.size() > limit) refuse_output(limit);
    invocation.write_report(file.bytes);
    for (const std::string& note : file.notes) invocation.tell(note);
}

void deliver(const Invocation& invocation, const ViewReport& report) {
    if (report.text) write_view(invocation, *report.text);
    for (const std::string& note : report.notes) invocation.tell(note);
}

void show_error(const Invocation& invocation, const Ending& ending) {
    if (!ending.error) return;
    invocation.show_report(invocation.terminal.colours_messages ? ending.coloured_report : ending.report);
}

// Whatever goes wrong comes out as an Error.
int run_checked(int (*view)(const Invocation&), const Invocation& invocation) {
    try {
        check_report_path(invocation.request);
        if (const auto picture = picture_format_named(invocation.request.view.format))
            check_picture_output(invocation, *picture);
        return view(invocation);
    } catch (const std::bad_alloc& refusal) {
        throw allocation_error(refusal);
    }
}

}  // namespace

Format format_of(const Invocation& invocation) {
    const std::string& name = invocation.request.view.format;
    return picture_format_named(name) ? Format::SVG : format_named(name).value_or(Format::Text);
}

int conclude(const Invocation& invocation, const ViewReport& report) {
    deliver(invocation, report);
    if (format_of(invocation) != Format::JSON) show_error(invocation, report.ending);
    return report.ending.status;
}

void check_report_extension(const Subcommand& subcommand, const std::string& path,
                            const LanguageTable& languages) {
    const std::string extension = extension_of(path);
    // A program's name has a refusal of its own, which --format does not lift.
    if (is_among(extension, "txt text json svg png pdf html htm") || languages.of_path(path) != nullptr)
        return;
    const bool is_view = subcommand.files == Subcommand::Files::One;
    if (is_view ? extension.empty() : !names_a_format(extension) || is_among(extension, "md log")) return;
    std::string endings;
    for (std::string_view formats = subcommand.formats; !formats.empty();) {
        const std::string_view format = take_word(formats);
        endings += (endings.empty() ? "." : formats.empty() ? " or ." : ", .");
        endings += format == "text" ? "txt" : format == "markdown" ? "md" : format;
    }
    throw UsageError(std::string(subcommand.name) + " writes no ." + extension + " files: end the name in " +
                     endings + ", or give --format");
}

Experiment experiment_of(const Invocation& invocation) {
    auto [options, programs] = invocation.job();
    Experiment experiment = make_experiment(std::move(options), std::move(programs), invocation.host);
    experiment.max_steps = invocation.request.view.max_steps.value_or(default_max_steps);
    return experiment;
}

TextStyle text_style_of(const Invocation& invocation) {
    TextStyle style{.coloured = invocation.report_is_coloured()};
    if (invocation.terminal.shows_output && invocation.request.output_path.empty()) {
        style.width = std::clamp(invocation.terminal.size().columns, 40, 120);
    }
    return style;
}

// It exits as diff does.
int run_compare(const Invocation& invocation) {
    const ViewOptions& view = invocation.request.view;
    CompareOptions options{
        .time_limit = invocation.request.time_limit, .style = text_style_of(invocation), .each = view.each};
    if (!view.scopes.empty()) options.policies = policies_named(view.scopes);
    const CompareReport report = compare_view(experiment_of(invocation), options, format_of(invocation));
    deliver(invocation, report);
    return report.same ? 0 : 1;
}

int run_diagram(const Invocation& invocation) {
    const ViewOptions& view = invocation.request.view;
    DiagramOptions options{
        .only = view.only, .blank = view.blank, .time_limit = invocation.request.time_limit};
    if (!view.at.empty()) options.at = diagram::Breakpoint::parse("--at", view.at);
    if (!view.from.empty() && view.format != "html") {
        throw UsageError("--from is for the stepping page (-o run.html); --at shows one moment");
    }
    if (!view.from.empty()) options.from = diagram::Breakpoint::parse("--from", view.from);
    try {
        const ViewReport report = diagram_view(experiment_of(invocation), options, format_of(invocation));
        deliver(invocation, report);
        show_error(invocation, report.ending);
        return report.ending.error ? report.ending.status : 0;
    } catch (const BreakpointNotReached& refusal) {
        show_error(invocation, refusal.ending);
        throw;
    }
}

int run_trace(const Invocation& invocation) {
    const ViewOptions& view = invocation.request.view;
    const TraceOptions options{view.only, view.max_calls, view.clip, view.no_arguments, view.eval_apply};
    return conclude(invocation, trace_view(experiment_of(invocation), options, format_of(invocation)));
}

int run_steps(const Invocation& invocation) {
    const Request& request = invocation.request;
    StepsOptions options{request.view.lines.value_or(StepsOptions::usual_lines), request.view.brief,
                         invocation.report_is_coloured()};
    // A file is written whole, and so is JSON, since part of it is no use. Text is shown as it comes.
    const bool is_to_output = request.output_path.empty() || request.output_path == "-";
    if (is_to_output && format_of(invocation) != Format::JSON) {
        options.stream = [&](std::string_view text) { invocation.write_report(text); };
        options.flush = [&] { invocation.host.flush(); };
    }
    return conclude(invocation, steps_view(experiment_of(invocation), options, format_of(invocation)));
}

int run_growth(const Invocation& invocation) {
    const ViewOptions& view = invocation.request.view;
    GrowthOptions options{view.call};
    if (!view.sizes.empty()) options.sizes = sizes_from(view.sizes);
    return conclude(invocation, growth_view(experiment_of(invocation), options, format_of(invocation)));
}

int run_guarded(int (*view)(const Invocation&), const Invocation& invocation) {
    if (!expects_json_on_output(invocation.request)) return run_checked(view, invocation);
    JsonResult result;
    try {
        const FatalHandler fatal_handler(JsonResult::on_fatal_signal, &result);
        return run_checked(view, invocation);
    } catch (const Error& error) {
        if (is_broken_pipe(error)) throw;
        const LimitsLifted lifted;
        const Sources none;
        result.messages = "triglot: " + report(error, none);
        result.failure = diagnose(error, none);
        result.write(invocation.host, status_of(error));
        return status_of(error);
    }
}

}  // namespace triglot::workbench
