#include "workbench/session/debug_commands.hpp"

#include <algorithm>

#include "common/host/exit_status.hpp"
#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "common/text/whole_number.hpp"
#include "workbench/session/debugger/frame_text.hpp"

namespace triglot::workbench {
namespace {

void say_lines(Console& console, const std::string& lines) { console.say(std::string(trim_end(lines))); }

// After an error, any command that looks at frames will open it.
Debugger& open_debugger(Console& console) {
    Debugger& debugger = console.session().debugger();
    if (!debugger.is_open()) debugger.open_failure();
    return debugger;
}

void debug(Console& console, std::string_view text) {
    if (!text.empty())
        throw UsageError(",debug looks at the last error; to step through an entry, type ,step ENTRY");
    say_lines(console, stop_text(open_debugger(console), console.session().language()));
}

void where(Console& console, std::string_view /*text*/) {
    say_lines(console, all_calls_text(open_debugger(console), console.session().language()));
}

std::size_t number_for(const std::string& command, std::string_view text, std::size_t usual) {
    if (text.starts_with('#')) text.remove_prefix(1);
    const auto number = text.empty() ? usual : whole_number_in<std::size_t>(text);
    if (!number) throw UsageError(command + " takes a whole number, not " + std::string(text));
    return *number;
}

void select(Console& console, std::size_t call) {
    Debugger& debugger = console.session().debugger();
    debugger.select(call);
    say_lines(console, call_text(debugger, console.session().language()));
}

void frame(Console& console, std::string_view text) {
    const Debugger& debugger = open_debugger(console);
    const std::size_t call = number_for(",frame", text, debugger.selected());
    const std::size_t last = debugger.frames().calls.size() - 1;
    if (call > last) throw UsageError("the frames are numbered from 0 to " + std::to_string(last));
    select(console, call);
}

void up(Console& console, std::string_view text) {
    const Debugger& debugger = open_debugger(console);
    const std::size_t above = debugger.frames().calls.size() - 1 - debugger.selected();
    const std::size_t count = number_for(",up", text, 1);
    if (above == 0) {
        throw UsageError(debugger.frames().omitted == 0
                             ? "this is the oldest call"
                             : "only the newest " + counted(CallFrames::most_calls, "call") + " are kept");
    }
    select(console, debugger.selected() + std::min(count, above));
}

void down(Console& console, std::string_view text) {
    const Debugger& debugger = open_debugger(console);
    const std::size_t count = number_for(",down", text, 1);
    if (debugger.selected() == 0) throw UsageError("this is the newest call");
    select(console, debugger.selected() - std::min(count, debugger.selected()));
}

std::string describe_procedure(Session& session, const std::string& name) {
    if (!session.descriptor().has_variables)
        throw UsageError(std::string(session.descriptor().title) + " has no procedures to stop in");
    std::string text = "Breakpoint at " + escape_controls(name) + ".";
    const auto is_it = [&](const std::string& other) {
        return other == name || other == utf8::to_lower(name);
    };
    if (std::ranges::any_of(session.language().reference(), is_it, &HelpEntry::name))
        return text + " That name is built in, and only a procedure of your own can stop.";
    if (std::ranges::any_of(session.language().names(), is_it)) return text;
    return text + " It has no definition at top level yet.";
}

// The file may be in another folder, or may not have been loaded yet.
std::string text_of_file(Session& session, const BreakpointPlace& breakpoint, const SourceText* program) {
    if (program != nullptr && breakpoint.is_in(program->name)) return program->text;
    const Source* loaded = session.sources().find_if([&](const Source& source) {
        return source.origin() == Origin::File && breakpoint.is_in(source.name());
    });
    if (loaded != nullptr) return std::string(loaded->text());
    if (!session.host().file_exists(breakpoint.name))
        throw UsageError("there is no file " + breakpoint.name + ", and none of that name has been loaded");
    return read_source(session.host(), breakpoint.name, session.options().languages->unpacker());
}

std::string describe_line(Session& session, const BreakpointPlace& breakpoint, const SourceText* program) {
    const std::string text = text_of_file(session, breakpoint, program);
    const CodeLine line = code_line(text, breakpoint.line, session.descriptor().capabilities.tokens);
    if (line.number == 0)
        throw UsageError(breakpoint.name + " has no code at line " + std::to_string(breakpoint.line) +
                         " or after it");
    return "Breakpoint at " + escape_controls(BreakpointPlace{breakpoint.name, line.number}.text()) + ": " +
           escape_controls(clipped(trim(line.text), 60));
}

void set_breakpoint(Console& console, std::string_view text) {
    if (!text.empty()) return console.say(add_breakpoint(console.session(), text));
    const std::vector<BreakpointPlace>& all = console.session().debugger().breakpoints();
    if (all.empty()) console.say("There are no breakpoints.");
    for (const BreakpointPlace& breakpoint : all) console.say(escape_controls(breakpoint.text()));
}

void remove_breakpoint(Console& console, std::string_view text) {
    Debugger& debugger = console.session().debugger();
    std::vector<BreakpointPlace> kept =
        text.empty() ? std::vector<BreakpointPlace>() : debugger.breakpoints();
    if (!text.empty() && std::erase(kept, BreakpointPlace::parse(text)) == 0)
        throw UsageError("there is no breakpoint at " + std::string(text) + "; ,break lists them");
    console.say("Removed " + counted(debugger.breakpoints().size() - kept.size(), "breakpoint") + ".");
    debugger.set_breakpoints(std::move(kept));
}

template <Motion How>
void move(Console& console, std::string_view text) {
    Debugger& debugger = console.session().debugger();
    if (!text.empty()) throw UsageError("while a program is stopped, nothing may follow this command");
    if (debugger.is_run_stopped()) return debugger.resume(How);
    if (!debugger.is_open())
        throw UsageError("no program is stopped: set a breakpoint with ,break, or type ,step ENTRY");
    if (How != Motion::Continue)
        throw UsageError("the error has ended the run, so it cannot go on; ,quit leaves the debugger");
    debugger.resume(How);
    console.say("The error has ended the run, so this only leaves the debugger.");
}

void step(Console& console, std::string_view entry) {
    Debugger& debugger = console.session().debugger();
    if (entry.empty() || debugger.is_run_stopped()) return move<Motion::Step>(console, entry);
    debugger.give_up();
    debugger.stop_at_first_step();
    console.evaluate(entry);
}

}  // namespace

std::string add_breakpoint(Session& session, std::string_view text, const SourceText* program) {
    BreakpointPlace breakpoint = BreakpointPlace::parse(text);
    if (breakpoint.line != 0 && breakpoint.name.starts_with("./")) breakpoint.name.erase(0, 2);
    std::string answer = breakpoint.line == 0 ? describe_procedure(session, breakpoint.name)
                                              : describe_line(session, breakpoint, program);
    std::vector<BreakpointPlace> all = session.debugger().breakpoints();
    if (std::ranges::count(all, breakpoint) == 0) all.push_back(breakpoint);
    session.debugger().set_breakpoints(std::move(all));
    return answer;
}

std::vector<ConsoleCommand> debug_commands() {
    return {
        {"debug", "", "look at the variables of the last error", debug},
        {"where", "", "list the calls under way, with their variables", where},
        {"frame", "[N]", "show this call, or go to call N", frame},
        {"up", "[N]", "go to the caller", up},
        {"down", "[N]", "go back to the call that it made", down},
        {"break", "[NAME|FILE:LINE]", "stop at a procedure or a line, or list the breakpoints",
         set_breakpoint},
        {"unbreak", "[NAME|FILE:LINE]", "remove a breakpoint, or all of them", remove_breakpoint},
        {"step", "[ENTRY]", "take one step, into any call; or start the entry, stopped", step, "s"},
        {"next", "", "take one step, over any call", move<Motion::Next>, "n"},
        {"finish", "", "run until this call returns", move<Motion::Finish>},
        {"continue", "", "run to the next breakpoint", move<Motion::Continue>, "c"},
    };
}

}  // namespace triglot::workbench
