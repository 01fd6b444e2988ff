#include "workbench/views/prompt/trace.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/prompt/replay.hpp"
#include "workbench/views/prompt/trace_flags.hpp"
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

}  // namespace

void trace_entry(Console& console, std::string_view entry) {
    const TraceOptions options = take_trace_flags(entry);
    if (entry.empty()) throw UsageError(",trace needs something to run");
    const Trace result = trace_calls(replay_of(console.session(), console.host(), entry), options);
    if (const std::string text = trace_text(result); !text.empty()) console.say(std::string(trim_end(text)));
    for (const std::string& note : trace_notes(result)) console.tell(note);
    warn_of_inexact_copy(console, result.prelude_was_cut_short);
    if (result.ending.was_stopped()) {
        throw Error(result.ending.error->kind, result.ending.error->message)
            .with_note("the entry did not finish, so the session is as it was");
    }
    run_silently(console, entry);
}

}  // namespace triglot::workbench
