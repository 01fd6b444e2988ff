#include "workbench/views/trace/view.hpp"

#include "common/text/fitting.hpp"
#include "workbench/views/trace/reports.hpp"

namespace triglot::workbench {

ViewReport trace_view(const Experiment& experiment, const TraceOptions& options, Format format) {
    const Trace trace = trace_calls(experiment, options);
    if (format == Format::JSON) return {trace_json(trace), {}, trace.ending};
    ViewReport report{trace_text(trace), {}, trace.ending};
    for (const std::string& name : trace.never_called)
        report.notes.push_back("note: " + escape_controls(name) + " was never called");
    if (trace.may_have_missed_calls) {
        report.notes.emplace_back(
            "note: a built-in may go unseen if it fails, is compiled in line, or is called by another or "
            "under another name");
    }
    return report;
}

}  // namespace triglot::workbench
