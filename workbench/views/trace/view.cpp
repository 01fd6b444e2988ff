#include "workbench/views/trace/view.hpp"

#include "workbench/views/trace/reports.hpp"

namespace triglot::workbench {

ViewReport trace_view(const Experiment& experiment, const TraceOptions& options, Format format) {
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
