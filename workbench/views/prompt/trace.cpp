#include "workbench/views/prompt/trace.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/prompt/replay.hpp"
#include "workbench/views/prompt/trace_flags.hpp"
#include "workbench/views/trace/cycle_recorder.hpp"
#include "workbench/views/trace/cycle_reports.hpp"
#include "workbench/views/trace/reports.hpp"
#include "workbench/views/trace/tracer.hpp"

namespace triglot::workbench {
namespace {

// For an entry whose output has been shown already.
void run_silently(Console& console, std::string_view entry) {
    Session& session = console.session();
    session.connect_console(false);
    console.evaluate(entry);
    session.connect_console(true);
}

void show(Console& console, const TracedRun& run, const std::string& text) {
    if (!text.empty()) console.say(std::string(trim_end(text)));
    for (const std::string& note : trace_notes(run)) console.tell(note);
    warn_of_inexact_copy(console, run.prelude_was_cut_short);
    if (run.ending.was_stopped()) {
        throw Error(run.ending.error->kind, run.ending.error->message)
            .with_note("the entry did not finish, so the session is as it was");
    }
}

}  // namespace

void trace_entry(Console& console, std::string_view entry) {
    const TraceOptions options = take_trace_flags(entry);
    if (entry.empty()) throw UsageError(",trace needs something to run");
    const Experiment experiment = replay_of(console.session(), console.host(), entry);
    if (options.shows_eval_apply) {
        const Cycle cycle = record_cycle(experiment, options);
        show(console, cycle, cycle_text(cycle));
    } else {
        const Trace trace = trace_calls(experiment, options);
        show(console, trace, trace_text(trace));
    }
    run_silently(console, entry);
}

}  // namespace triglot::workbench
