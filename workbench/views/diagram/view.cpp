#include "workbench/views/diagram/view.hpp"

#include "common/text/counts.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/diagram/reports.hpp"
#include "workbench/views/moment/observer.hpp"
#include "workbench/views/page/page.hpp"
#include "workbench/views/picture/characters.hpp"
#include "workbench/views/picture/slide.hpp"
#include "workbench/views/requirements.hpp"

namespace triglot::workbench {
namespace {

using diagram::Breakpoint;
using diagram::Diagram;

constexpr int text_columns = 100;
constexpr int error_width = 620;

// Only a comparison can tell where the divergence is.
std::optional<Breakpoint> located(std::optional<Breakpoint> breakpoint, const Experiment& experiment,
                                  double time_limit) {
    if (!breakpoint || breakpoint->kind != Breakpoint::Kind::Divergence) return breakpoint;
    // Any policy but the usual two is held against the language's own.
    const EnvironmentPolicy& policy = policy_of(experiment.options);
    const bool is_usual = &policy == &lexical_scope || &policy == &dynamic_scope;
    const PolicyPair policies =
        is_usual ? PolicyPair() : PolicyPair::of(policy, *experiment.options.language->policy);
    const Comparison comparison = compare_scopes(experiment, policies, time_limit / 3);
    if (!comparison.divergence)
        throw UsageError(
            "there is no divergence: triglot compare found no name that the two scopes look up differently");
    return breakpoint_at(&policy == policies.first ? comparison.divergence->first
                                                   : comparison.divergence->second);
}

Diagram reached_diagram(const Experiment& experiment, const EnvironmentNotation& notation,
                        const Breakpoint& breakpoint, const diagram::DiagramRequest& request = {}) {
    Diagram result = diagram::diagram_at(experiment, notation, breakpoint, request);
    if (result.ending && breakpoint.kind != Breakpoint::Kind::End)
        throw BreakpointNotReached(breakpoint.never_reached(result.step, result.calls), *result.ending);
    if (const std::vector<std::string>& unknown = result.snapshot.unknown_names; !unknown.empty()) {
        throw BreakpointNotReached(
            "the program has no variable " + unknown.front() +
                (result.ending ? " at its end; --at chooses another moment" : " at that moment"),
            result.ending.value_or(Ending()));
    }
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

ViewReport picture_report(const Diagram& shown, bool blank, const StopSwitch& stop) {
    const std::string caption = caption_for(shown);
    const bool has_failed = shown.ending && shown.ending->error;
    const diagram::Picture error = diagram::paragraph_of(
        has_failed ? caption + ": " + shown.ending->error->message : "", "trouble", error_width, 4);
    const auto draw = [&](std::size_t level, bool as_worksheet) {
        const diagram::Size room{diagram::slide.width, diagram::slide.height - error.size.height};
        diagram::Picture picture =
            diagram::picture_of(shown.abridged(level), room, as_worksheet, [&] { return stop.is_due(); });
        picture.add_below(error, diagram::grid);
        return picture;
    };
    diagram::Slide slide =
        diagram::best_slide({&shown}, [&](std::size_t level) { return draw(level, false); });
    if (blank) slide.picture = draw(slide.level, true);  // So a worksheet has the same boxes as its key.
    return diagram::report_of(slide, "Environment diagram. " + caption);
}

ViewReport report_of_moment(const Diagram& shown, bool blank, Format format, const StopSwitch& stop) {
    ViewReport report;
    if (format == Format::SVG) {
        report = picture_report(shown, blank, stop);
    } else if (format == Format::JSON) {
        report.text = diagram::to_json(shown, blank);
    } else {
        report.text =
            caption_for(shown) + ".\n\n" +
            (shown.snapshot.is_selection ? diagram::to_characters(shown.snapshot, text_columns, blank)
                                         : diagram::to_text(shown.snapshot, blank));
    }
    report.ending = shown.ending.value_or(Ending());
    return report;
}

// The recorder counts steps and moments, so a first run finds those of each breakpoint.
page::Plan plan_for(const Experiment& experiment, const EnvironmentNotation& notation,
                    const DiagramOptions& options) {
    page::Plan plan{.seconds = options.time_limit / 4};
    if (const auto at = located(options.at, experiment, options.time_limit)) {
        const Diagram opening = reached_diagram(experiment, notation, *at);
        plan.first_step = page::start_for(opening.step);
        if (at->kind == Breakpoint::Kind::Divergence) {
            plan.explained_access = at->number;
        } else {
            plan.opening_moment = opening.moment;
        }
    }
    if (const auto from = located(options.from, experiment, options.time_limit)) {
        const std::uint64_t step = reached_diagram(experiment, notation, *from).step;
        plan.first_step = from->kind == Breakpoint::Kind::End ? page::start_for(step) : step;
    }
    return plan;
}

ViewReport report_of_run(const Experiment& experiment, const EnvironmentNotation& notation,
                         const DiagramOptions& options) {
    if (!options.only.empty())
        throw UsageError("--only is for one moment; the stepping page shows every variable");
    const TimeLimit leaves_time_to_write(*experiment.options.stop, options.time_limit * 0.9);
    const page::Plan plan = plan_for(experiment, notation, options);
    page::Page page{.title = experiment.title(),
                    .blank = options.blank,
                    .tokenise = experiment.options.language->capabilities.tokens,
                    .stop = experiment.options.stop.get()};
    {
        const TimeLimit leaves_time_for_layout(*experiment.options.stop, options.time_limit * 0.6);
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
    const Breakpoint at = located(options.at, experiment, options.time_limit).value_or(Breakpoint());
    return report_of_moment(reached_diagram(experiment, notation, at, {options.only, format == Format::SVG}),
                            options.blank, format, *experiment.options.stop);
}

}  // namespace triglot::workbench
