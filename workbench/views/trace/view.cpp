#include "workbench/views/trace/view.hpp"

#include "common/host/exit_status.hpp"
#include "workbench/views/trace/cycle_recorder.hpp"
#include "workbench/views/trace/cycle_reports.hpp"
#include "workbench/views/trace/reports.hpp"

namespace triglot::workbench {

ViewReport trace_view(const Experiment& experiment, const TraceOptions& options, Format format) {
    if (options.shows_eval_apply) {
        if (format == Format::SVG) throw UsageError("--eval-apply draws no picture: it writes text or JSON");
        const Cycle cycle = record_cycle(experiment, options);
        if (format == Format::JSON) return {cycle_json(cycle), {}, cycle.ending};
        return {cycle_text(cycle), trace_notes(cycle), cycle.ending};
    }
    if (format == Format::SVG) {
        TracedTree traced = trace_tree(experiment, options);
        ViewReport report{.notes = trace_notes(traced), .ending = traced.ending};
        report.text = trace_svg(std::move(traced), experiment.title());
        return report;
    }
    const Trace trace = trace_calls(experiment, options);
    if (format == Format::JSON) return {trace_json(trace), {}, trace.ending};
    return {trace_text(trace), trace_notes(trace), trace.ending};
}

}  // namespace triglot::workbench
