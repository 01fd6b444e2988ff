#include "workbench/views/diagram/view.hpp"

#include <algorithm>

#include "common/text/counts.hpp"
#include "workbench/views/diagram/observer.hpp"
#include "workbench/views/diagram/reports.hpp"
#include "workbench/views/page/page.hpp"
#include "workbench/views/picture/svg.hpp"
#include "workbench/views/requirements.hpp"
#include "workbench/views/snapshot/builder.hpp"

namespace triglot::workbench {
namespace {

using diagram::Breakpoint;
using diagram::Diagram;

Diagram reached_diagram(const Experiment& experiment, const EnvironmentNotation& notation,
                        Breakpoint breakpoint) {
    Diagram result = diagram::diagram_at(experiment, notation, breakpoint);
    if (result.ending && breakpoint.kind != Breakpoint::Kind::End)
        throw BreakpointNotReached(breakpoint.never_reached(result.step), *result.ending);
    return result;
}

// Such as "At step 12, line 3, under lexical scope".
std::string caption_for(const Diagram& shown) {
    std::string when = "At step " + with_commas(shown.step);
    if (shown.ending && shown.ending->error) {
        when = (shown.ending->was_stopped() ? "Stopped at step " : "At the error in step ") +
               with_commas(shown.step);
    } else if (shown.ending) {
        when = "At the end, after " + counted(shown.step, "step");
    }
    return when + (shown.line == 0 ? "" : ", line " + std::to_string(shown.line)) + ", under " + shown.scope +
           " scope";
}

ViewReport report_of_moment(Diagram shown, bool blank, Format format) {
    const Ending ending = shown.ending.value_or(Ending());
    if (format == Format::JSON) return {diagram::to_json(shown, blank), {}, ending};
    const std::string caption = caption_for(shown);
    if (format != Format::SVG)
        return {caption + ".\n\n" + diagram::to_text(shown.snapshot, blank), {}, ending};
    const std::string error = ending.error ? caption + ": " + ending.error->message : "";
    return {diagram::to_svg(std::move(shown.snapshot), "Environment diagram. " + caption, error, blank),
            {},
            ending};
}

ViewReport report_of_run(const Experiment& experiment, const EnvironmentNotation& notation,
                         const DiagramOptions& options) {
    // The recorder counts steps, so a first run finds the step of each breakpoint.
    page::Plan plan;
    if (options.at) plan = page::Plan::around(reached_diagram(experiment, notation, *options.at).step);
    if (options.from) {
        const std::uint64_t step = reached_diagram(experiment, notation, *options.from).step;
        plan.first_step =
            options.from->kind == Breakpoint::Kind::End ? page::Plan::around(step).first_step : step;
    }
    page::Page page{.title = experiment.title(),
                    .blank = options.blank,
                    .tokenise = experiment.options.language->capabilities.tokens,
                    .stop = experiment.options.stop.get()};
    {
        const TimeLimit leaves_time_for_layout(*experiment.options.stop, options.time_limit * 0.75);
        page.recordings.push_back(page::record(experiment, notation, plan));
    }
    ViewReport report = page::report_of(page);
    report.ending = page.recordings.front().ending;
    return report;
}

}  // namespace

ViewReport diagram_view(const Experiment& experiment, const DiagramOptions& options, Format format) {
    const Descriptor& language = *experiment.options.language;
    if (!language.has_variables) {
        throw UsageError(std::string(language.title) +
                         " has no variables, so it has no environment to draw; try triglot trace");
    }
    const EnvironmentNotation& notation = environment_notation_for("diagram", language);
    if (format == Format::HTML) return report_of_run(experiment, notation, options);
    return report_of_moment(reached_diagram(experiment, notation, options.at.value_or(Breakpoint())),
                            options.blank, format);
}

std::string environment_text(Session& session) {
    const Descriptor& language = *session.options().language;
    if (!language.has_variables) return std::string(language.title) + " has no variables.\n";
    const diagram::CallStack none(session.interpreter().heap());
    const diagram::Snapshot snapshot =
        diagram::SnapshotBuilder(session, environment_notation_for(",env", language)).build(none, {});
    std::string text = diagram::to_text(snapshot, false);
    const auto lacks_frame = [](const diagram::Node& node) {
        return node.kind == diagram::Node::Kind::Procedure && node.parent_name.empty();
    };
    if (session.interpreter().policy().fast_form() == FastForm::Closures && !session.options().frames &&
        std::ranges::any_of(snapshot.nodes, lacks_frame)) {
        text += "\nProcedures from a file keep no frames, unless triglot is started with --frames.\n";
    }
    return text;
}

}  // namespace triglot::workbench
