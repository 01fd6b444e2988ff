#include "workbench/views/diagram/command.hpp"

#include "common/host/exit_status.hpp"
#include "workbench/session/languages.hpp"
#include "workbench/views/diagram/still.hpp"
#include "workbench/views/diagram/svg.hpp"
#include "workbench/views/diagram/text.hpp"
#include "workbench/views/page/page.hpp"

namespace triglot::workbench {
namespace diagram {
namespace {

// The diagram of an error is still written, and the error is reported as a plain run would.
int conclude(const Invocation& invocation, const Outcome& outcome, const Sources& sources) {
    if (!outcome.error) return 0;
    invocation.report_error(*outcome.error, sources);
    return outcome.status;
}

void require_reached(const Invocation& invocation, const Still& still, Moment moment,
                     const Sources& sources) {
    if (still.reached) return;
    conclude(invocation, still.outcome, sources);
    throw UsageError(moment.never_reached(still.step));
}

int write_still(const Invocation& invocation, const Experiment& experiment, Moment moment) {
    const ViewOptions& view = invocation.request.view;
    StillPhotographer photographer(experiment, moment);
    Still still = photographer.take();
    require_reached(invocation, still, moment, photographer.sources());
    if (view.format == "json") {
        invocation.write_report(to_json(still, photographer.sources(), view.blank));
    } else if (view.format == "svg") {
        const std::string trouble =
            still.outcome.error ? still.caption + ": " + still.outcome.error->message : "";
        invocation.write_report(
            to_svg(std::move(still.snapshot), "Environment diagram. " + still.caption, trouble, view.blank));
    } else {
        invocation.write_report(still.caption + ".\n\n" + to_text(still.snapshot, view.blank));
    }
    return conclude(invocation, still.outcome, photographer.sources());
}

// Runs the program as far as the moment, to learn its step.
std::uint64_t step_of(const Invocation& invocation, const Experiment& experiment, Moment moment) {
    StillPhotographer photographer(experiment, moment);
    const Still still = photographer.take();
    require_reached(invocation, still, moment, photographer.sources());
    return still.step;
}

int write_page(const Invocation& invocation, const Experiment& experiment, Moment at) {
    const ViewOptions& view = invocation.request.view;
    page::Plan plan;
    if (!view.at.empty()) plan = page::Plan::around(step_of(invocation, experiment, at));
    if (!view.from.empty()) {
        const Moment from = Moment::parse("--from", view.from);
        const std::uint64_t step = step_of(invocation, experiment, from);
        plan.first_step = from.kind == Moment::Kind::End ? page::Plan::around(step).first_step : step;
    }
    page::Recorder recorder(experiment, plan);
    page::Page page{.title = experiment.programs.empty() ? "" : experiment.programs.front().name,
                    .blank = view.blank};
    const page::Recording& recording = page.recordings.emplace_back(recorder.record());
    page::write(invocation, page);
    return conclude(invocation, recording.outcome, recorder.sources());
}

}  // namespace
}  // namespace diagram

int run_diagram(const Invocation& invocation) {
    using namespace diagram;
    const ViewOptions& view = invocation.request.view;
    const Moment at = Moment::parse("--at", view.at);
    if (!view.from.empty() && view.format != "html") {
        throw UsageError("--from is for the stepping page (-o run.html); --at shows one moment");
    }
    const Experiment experiment = experiment_of(invocation);
    if (experiment.options.language == &calculator_language) {
        throw UsageError("Calculator has no variables, so it has no environment to draw; try triglot trace");
    }
    return view.format == "html" ? write_page(invocation, experiment, at)
                                 : write_still(invocation, experiment, at);
}

std::string environment_text(Session& session) {
    using namespace diagram;
    if (session.options().language == &calculator_language) return "Calculator has no variables.\n";
    const Calls none(session.interpreter().heap());
    const Snapshot snapshot = Camera(session).take(none, {});
    std::string text = to_text(snapshot, false);
    const auto lacks_frame = [](const Node& node) {
        return node.kind == Node::Kind::Procedure && node.parent_name.empty();
    };
    if (session.interpreter().policy().fast_form() == FastForm::Closures && !session.options().frames &&
        std::any_of(snapshot.nodes.begin(), snapshot.nodes.end(), lacks_frame)) {
        text += "\nProcedures from a file keep no frames, unless triglot is started with --frames.\n";
    }
    return text;
}

}  // namespace triglot::workbench
