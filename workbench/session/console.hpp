// A REPL with no terminal in it: the driver that gathers lines into entries, the comma commands, and
// the sessions that run the entries. The command line, `check` and a web page each put their own
// input and output around one:
//
//     console.repl().add_input(line);
//     while (const auto entry = console.repl().next_entry()) show(console.run(*entry));
//
// There is one session for each language that has been used, so ,lang loses nothing.
#pragma once

#include <list>

#include "common/repl/repl.hpp"
#include "turtle/render/terminal.hpp"
#include "workbench/session/debug_prompt.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench {

class Console;

// A Command that is yet to be given its console.
struct ConsoleCommand {
    std::string name;
    std::string arguments;
    std::string help;
    std::function<void(Console&, std::string_view arguments)> run;
    std::string short_name = {};
};

// What a console needs to be told by its client.
struct ConsoleSettings {
    std::vector<ConsoleCommand> view_commands = {};  // Such as ,trace. A session knows no view.
    bool animate = false;                            // Whether ,save writes an SVG that draws itself.
    // The room and the colours that ,show may use now. By default, 80 by 24 with no colour.
    std::function<turtle::TerminalOptions()> screen = {};
    bool messages_share_screen = false;   // With the output, so a message must start a line of its own.
    SessionListener* listener = nullptr;  // For every session.
    // Where entries come from while a program is stopped. By default, the program's own input.
    std::function<LineSource&()> debugger_lines = {};
    double entry_time_limit = 0;  // For each of those, in seconds. Zero is none.
};

class Console {
public:
    Console(RunOptions options, Host& host, ConsoleSettings settings = {});
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

    Repl& repl() { return repl_; }
    // Runs code, or a command. The error's spans, if there is one, are those of session().
    Outcome run(const Repl::Entry& entry);
    bool was_told_to_quit() const { return was_told_to_quit_; }          // By the entry that ran last.
    std::vector<std::string> completions(std::string_view start) const;  // Of a name or a command.
    void set_entry_name(std::string_view name) { entry_name_ = name; }   // What errors call an entry.
    // Opens the debugger on the last error, if that has frames, and takes entries until it is closed.
    Outcome debug_failure();

    Session& session() const { return *session_; }
    std::list<Session>& sessions() { return sessions_; }
    // Returns whether the language has been used before.
    bool switch_to(const Descriptor& language);
    void restart();  // Puts a new session, with the same options, in the place of the present one.

    // For commands.

    // Runs the text, and makes its outcome the command's. Returns false if it failed or exited.
    bool evaluate(const SourceText& text);
    bool evaluate(std::string_view entry);
    void say(const std::string& line);   // A command's answer, which goes with the output.
    void tell(const std::string& line);  // A note, which goes with the errors.
    void quit();                         // The debugger, if that is open.

    Host& host() const { return host_; }  // The client's own, with no sandbox or limit.
    const ConsoleSettings& settings() const { return settings_; }
    const CommandTable& commands() const { return commands_; }

private:
    std::vector<Command> list_commands();
    Command bound(ConsoleCommand command, bool suits_debugger);
    void leave_debugger_for(const std::string& command);
    void enter(Session& session);

    RunOptions options_;
    Host& host_;
    ConsoleSettings settings_;
    CommandTable commands_{[this] { return list_commands(); }};
    Repl repl_{commands_, [this] { return session_->debugger().is_open(); }};
    DebugPrompt debug_prompt_{*this};
    std::list<Session> sessions_;
    Session* session_ = nullptr;
    std::string entry_name_{prompt_name};
    Outcome outcome_;  // Of the entry that is running.
    bool was_told_to_quit_ = false;
};

}  // namespace triglot::workbench
