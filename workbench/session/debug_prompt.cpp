#include "workbench/session/debug_prompt.hpp"

#include "common/source/reporter.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/console.hpp"
#include "workbench/session/debugger/frame_text.hpp"

namespace triglot::workbench {

std::optional<std::string> DebugPrompt::on_stop() {
    Session& session = console_.session();
    const Debugger::Stop& stop = session.debugger().stop();
    const std::string text(trim_end(stop_text(session.debugger(), session.language())));
    // A pause is part of the program, whose output it should not change.
    if (stop.reason != StopReason::Pause) console_.say(text);
    if (stop.reason == StopReason::Pause && !stop.is_repeated) console_.tell(text);

    HostLines host_lines(console_.host());
    const auto& own_lines = console_.settings().debugger_lines;
    LineSource& lines = own_lines ? own_lines() : host_lines;
    std::optional<TimeLimitHeld> held;
    if (lines.is_typed()) held.emplace(*session.options().stop);
    return take_entries(lines);
}

std::optional<std::string> DebugPrompt::take_entries(LineSource& lines) {
    Session& session = console_.session();
    Debugger& debugger = session.debugger();
    Repl& repl = console_.repl();
    while (debugger.is_open()) {
        std::optional<Repl::Entry> entry = repl.next_entry();
        if (!entry && read_more(lines)) continue;
        if (!entry) entry = repl.take_unfinished_entry();
        if (!entry) {
            debugger.resume(Motion::ToTheEnd);
            break;
        }
        lines.remember(trim_end(entry->text));
        if (debugger.stop().reason == StopReason::Pause && debugger.selected() == 0 &&
            !is_command(entry->text))
            return entry->text;

        const Outcome outcome = [&] {
            const TimeLimit limit(*session.options().stop, console_.settings().entry_time_limit);
            return console_.run(*entry);
        }();
        if (outcome.has_exited) throw ExitRequest{outcome.status};
        if (!outcome.error) continue;
        // Only a person can go on after a limit or Ctrl-C.
        if (!outcome.error->catchable() && !lines.is_typed()) throw Error(*outcome.error);
        if (lines.is_typed()) session.clear_interrupt();
        show(*outcome.error);
    }
    return std::nullopt;
}

// False at the end of the input.
bool DebugPrompt::read_more(LineSource& lines) {
    Repl& repl = console_.repl();
    try {
        if (lines.is_typed()) console_.session().renew_output_limit();
        const std::optional<std::string> text =
            lines.read(repl.prompt(), lines.is_typed() ? repl.indentation() : 0);
        if (text) repl.add_input(*text);
        return text.has_value();
    } catch (const Error& error) {
        repl.drop_input();
        if (error.catchable()) {
            show(error);
        } else if (error.kind == ErrorKind::Interrupted && lines.is_typed()) {
            console_.session().clear_interrupt();  // Ctrl-C only drops what was being typed.
        } else {
            throw;
        }
        return true;
    }
}

void DebugPrompt::show(const Error& error) {
    Session& session = console_.session();
    const std::string text = report(error, session.sources());
    session.count_as_output(text.size());
    console_.tell(std::string(trim_end(text)));
}

}  // namespace triglot::workbench
