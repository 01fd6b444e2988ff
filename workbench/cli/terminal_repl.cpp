#include "workbench/cli/terminal_repl.hpp"

#include <utility>

#include "common/posix/signals.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/session/comma_commands.hpp"

namespace triglot::workbench {
namespace {

constexpr std::string_view way_out_hint = "Type ,quit or press Ctrl-D to leave, or ,help for help.";
constexpr std::string_view drawing_hint =
    "The turtle has drawn. Type ,show to see the picture, or ,save FILE.svg to keep it.";
constexpr std::string_view debugger_hint = "Type ,debug to look at the variables where that happened.";
constexpr std::string_view drawing_file_hint = "The drawing is kept up to date in ";

// Whether the entry is a word such as quit or help, alone, and not a name of the program's own.
bool is_attempt_to_quit_or_get_help(std::string_view entry, const Session& session) {
    const std::string word = utf8::to_lower(trim(entry));
    if (!is_among(word, "exit quit help") || session.descriptor().explains_how_to_leave) return false;
    const auto describes_word = [&](const HelpEntry& help) {
        return help.name == word || std::ranges::count(help.other_names, word) > 0;
    };
    return std::ranges::count(session.language().names(), word) == 0 ||
           std::ranges::any_of(session.language().reference(), describes_word);
}

}  // namespace

TerminalRepl::TerminalRepl(const Invocation& invocation, Console& console, LineSource& editor,
                           DrawingOutput& drawing_output)
    : invocation_(invocation), console_(console), editor_(editor), drawing_output_(drawing_output) {}

int TerminalRepl::run() {
    console_.session().clear_interrupt();
    allow_long_overruns();
    invocation_.tell("triglot: " + describe_session(console_.session()) +
                     ". Type ,help for help, or Ctrl-D to leave.");
    prepare_for_entry(/*gives_way_out=*/false);
    while (!read_until_interrupted()) console_.session().clear_interrupt();

    const Descriptor& language = console_.session().descriptor();
    if (exit_status_) return language.exit_sets_status ? *exit_status_ : 0;
    if (!language.farewell.empty()) invocation_.host.write(std::string(language.farewell) + "\n");
    return 0;
}

// Ctrl-C can break off any write, even that of the report of the Ctrl-C before it. It never ends the REPL.
bool TerminalRepl::read_until_interrupted() {
    try {
        read_all(editor_);
        return true;
    } catch (const Error& error) {
        if (error.kind != ErrorKind::Interrupted) throw;
        console_.repl().drop_input();
        return false;
    }
}

bool TerminalRepl::run_entry(const Repl::Entry& entry) {
    editor_.remember(trim_end(entry.text));
    const bool gives_way_out = is_attempt_to_quit_or_get_help(entry.text, console_.session());
    const Outcome outcome = [&] {
        const TimeLimit limit(*invocation_.request.run.stop, invocation_.request.time_limit);
        return console_.run(entry);
    }();
    if (outcome.has_exited) {
        exit_status_ = outcome.status;
        return false;
    }
    const bool goes_on = outcome.error ? report(*outcome.error) : !console_.was_told_to_quit();
    return prepare_for_entry(gives_way_out) && goes_on;
}

// Ctrl-C only drops what was being typed.
bool TerminalRepl::handle_input_error(const Error& error) {
    return error.kind == ErrorKind::Interrupted || (report(error) && error.catchable());
}

bool TerminalRepl::prepare_for_entry(bool gives_way_out) {
    Session& session = console_.session();
    session.renew_output_limit();
    try {
        const bool has_file = drawing_output_.refresh(session, /*is_watched=*/true);
        if (gives_way_out) invocation_.tell(std::string(way_out_hint));
        const Debugger& debugger = session.debugger();
        has_mentioned_debugger_ = has_mentioned_debugger_ || debugger.is_open();
        if (debugger.has_failure_in_procedure() && !std::exchange(has_mentioned_debugger_, true))
            invocation_.tell(std::string(debugger_hint));
        if (session.drawing().empty() || std::exchange(has_mentioned_drawing_, true)) return true;
        invocation_.tell(has_file ? std::string(drawing_file_hint) + invocation_.request.output_path +
                                        ". Type ,show to see it here."
                                  : std::string(drawing_hint));
        return true;
    } catch (const Error& error) {
        return report(error);
    }
}

bool TerminalRepl::report(const Error& error) {
    console_.session().clear_interrupt();
    // The terminal has shown ^C.
    if (error.kind == ErrorKind::Interrupted && invocation_.host.at_line_start())
        invocation_.host.write("\n");
    invocation_.report_error(error, console_.session().sources());
    return !is_broken_pipe(error);
}

bool is_terminal_remark(std::string_view line, std::string_view entry, const Descriptor& language) {
    line = trim(line);
    if (line.empty()) return false;
    return line == way_out_hint || line == debugger_hint || line == drawing_hint ||
           line.starts_with(drawing_file_hint) || line == language.farewell ||
           (language.is_remark_to_person != nullptr && language.is_remark_to_person(line, entry));
}

}  // namespace triglot::workbench
