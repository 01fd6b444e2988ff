#include "workbench/session/console.hpp"

#include <utility>

#include "common/repl/help.hpp"
#include "common/text/lines.hpp"
#include "workbench/session/comma_commands.hpp"
#include "workbench/session/debug_commands.hpp"

namespace triglot::workbench {

Console::Console(RunOptions options, Host& host, ConsoleSettings settings)
    : options_(std::move(options)), host_(host), settings_(std::move(settings)) {
    enter(sessions_.emplace_back(options_, host_));
}

std::vector<Command> Console::list_commands() {
    // The others load, replay or recompile, which cannot be done in the middle of a run.
    constexpr std::string_view at_any_prompt = "help env show save time quit";
    std::vector<Command> commands;
    for (const ConsoleCommand& command : comma_commands(*options_.languages, settings_.view_commands))
        commands.push_back(bound(command, is_among(command.name, at_any_prompt)));
    for (const ConsoleCommand& command : debug_commands()) commands.push_back(bound(command, true));
    return commands;
}

Command Console::bound(ConsoleCommand command, bool suits_debugger) {
    auto run = [this, name = command.name, suits_debugger,
                run_here = std::move(command.run)](std::string_view text) {
        if (!suits_debugger) leave_debugger_for(name);
        run_here(*this, text);
    };
    return {command.name, command.arguments, command.help, std::move(run), command.short_name};
}

void Console::leave_debugger_for(const std::string& command) {
    Debugger& debugger = session_->debugger();
    if (debugger.is_run_stopped())
        throw UsageError("," + command + " must wait until the program has ended: type ,continue or ,quit");
    debugger.give_up();
}

void Console::quit() {
    was_told_to_quit_ = !session_->debugger().is_open();
    session_->debugger().give_up();
}

Outcome Console::debug_failure() {
    Outcome outcome;
    if (!session_->debugger().has_failure()) return outcome;
    session_->debugger().open_failure();
    attempt(outcome, session_->sources(), [&] { debug_prompt_.on_stop(); });
    return outcome;
}

void Console::enter(Session& session) {
    session_ = &session;
    session.debugger().set_client(debug_prompt_);
    if (settings_.listener != nullptr) session.set_listener(*settings_.listener);
    repl_.set_language(session.descriptor(), session.language());
}

bool Console::switch_to(const Descriptor& language) {
    for (Session& session : sessions_) {
        if (&session.descriptor() != &language) continue;
        enter(session);
        return true;
    }
    RunOptions options = options_;
    options.language = &language;
    options.dialect = {};                         // It was the first language's.
    options.command_line.front() = program_name;  // Any file that it named was run in the first language.
    enter(sessions_.emplace_back(std::move(options), host_));
    return false;
}

void Console::restart() {
    const Session* old = session_;
    enter(sessions_.emplace_back(old->options(), host_));
    sessions_.remove_if([&](const Session& session) { return &session == old; });
    repl_.restart();
}

Outcome Console::run(const Repl::Entry& entry) {
    was_told_to_quit_ = false;
    if (is_command(entry.text)) {
        attempt(outcome_, session_->sources(), [&] { commands_.run(entry.text); });
    } else {
        const bool is_typed =
            session_->debugger().is_run_stopped();  // Though what it stopped was an argument.
        evaluate({is_typed ? std::string(prompt_name) : entry_name_, entry.text, Origin::Prompt,
                  entry.first_line});
    }
    // Whoever presses Ctrl-C does not want the rest of a paste to run.
    if (outcome_.error && outcome_.error->kind == ErrorKind::Interrupted) repl_.drop_input();
    return std::exchange(outcome_, {});
}

std::vector<std::string> Console::completions(std::string_view start) const {
    return start.starts_with(',') ? names_starting(start, commands_.names()) : session_->completions(start);
}

bool Console::evaluate(const SourceText& text) {
    outcome_ = session_->evaluate(text);
    return !outcome_.error && !outcome_.has_exited;
}

bool Console::evaluate(std::string_view entry) {
    return evaluate({entry_name_, std::string(entry) + "\n", Origin::Prompt});
}

void Console::say(const std::string& line) {
    session_->count_as_output(line.size() + 1);
    host_.write((host_.at_line_start() ? "" : "\n") + line + "\n");
}

void Console::tell(const std::string& line) {
    if (settings_.messages_share_screen && !host_.at_line_start()) host_.write("\n");
    host_.write_message(line + "\n");
}

}  // namespace triglot::workbench
