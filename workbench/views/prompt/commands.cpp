#include "workbench/views/prompt/commands.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/prompt/environment.hpp"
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

// The session's procedures were not made under an observer, and `,compare` must change nothing. So
// `,compare` and `,trace` watch a copy of the session, which is made by running its entries again. A
// traced entry then runs in the session too, so that what it defines, assigns and draws is kept.

void warn_of_inexact_copy(Console& console, bool copy_was_cut_short) {
    const auto warn = [&](const std::string& cause) {
        console.tell("note: this ran in a copy of the session, which may differ from it: " + cause);
    };
    if (console.session().has_read_input()) warn("an earlier entry read input, and the copy has none");
    if (console.session().was_cut_short()) warn("an earlier entry was stopped, and the copy leaves it out");
    if (copy_was_cut_short) warn("an earlier entry was too long to run again");
}

void compare(Console& console, std::string_view entry, TextStyle style) {
    Session& session = console.session();
    const Experiment experiment = replay_of(session, console.host(), entry);
    if (experiment.programs.empty()) throw UsageError(",compare needs something to run");
    Comparison comparison = compare_scopes(experiment);
    session.options().stop->throw_if_due();
    const auto had_other_policy = [&](const Session::Entry& earlier) {
        return earlier.policy != &session.interpreter().policy();
    };
    if (std::ranges::any_of(session.history(), had_other_policy)) {
        comparison.notes.emplace_back(
            "Each side ran all the entries under its own policy, whatever ,scope had set.");
    }
    console.say(std::string(trim_end(comparison_text(comparison, style))));
    warn_of_inexact_copy(
        console, comparison.lexical.prelude_was_cut_short || comparison.dynamic.prelude_was_cut_short);
}

void trace(Console& console, std::string_view entry) {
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

}  // namespace

std::vector<ConsoleCommand> view_commands(std::function<TextStyle()> style) {
    return {
        {"env", "[NAME...]", "show the environment, or draw these values; -o FILE saves it",
         show_environment},
        {"trace", "[FLAGS] ENTRY", "run the entry, and show its calls and results; try --only NAME", trace},
        {"compare", "[ENTRY]", "run the entry, or the session so far, under both scope policies",
         [style = std::move(style)](Console& console, std::string_view entry) {
             compare(console, entry, style());
         }},
    };
}

}  // namespace triglot::workbench
