// A session is an interpreter, a turtle and a language, put together as the options say. The terminal,
// the views and a program that embeds triglot all run code through one. It takes a text and gives data:
//
//     Session session({.language = &languages.named("scheme"), .echo_values = false}, host);
//     session.evaluate("(define x 20) (+ x 1)").values;      // {"x", "21"}
//     session.evaluate("(car x)").diagnostic->range.line;    // 1
//
// What happens on the way goes out as it happens: the program's output to the host, and its values and
// marks to a listener. The session applies the sandbox, the seed and the limits itself, so they hold on
// any host. It uses no signals and no global state, so sessions can run on different threads.
#pragma once

#include <deque>
#include <map>

#include "common/host/sandbox.hpp"
#include "workbench/session/debugger/debugger.hpp"
#include "workbench/session/outcome.hpp"
#include "workbench/session/program_host.hpp"

namespace triglot::workbench {

// Its methods are called in the middle of a run, so they must not run anything in the session.
class SessionListener {
public:
    virtual ~SessionListener() = default;

    // The value of a top-level form. It may be moved or freed once this returns.
    virtual void on_value(Value /*value*/) {}
    // The drawing has a new mark or background, or has been cleared.
    virtual void on_drawing(const turtle::Drawing& /*drawing*/) {}
    // The turtle has obeyed a command, which may have changed nothing. It may wait here, to set the pace.
    virtual void on_turtle_command(const turtle::Turtle& /*turtle*/) {}
};

// Each choice of a dialect, by how many texts had run before it was made.
using DialectChanges = std::multimap<std::size_t, DialectChoice>;

class Session {
public:
    // A text that has run.
    struct Entry {
        const Source* source;
        bool failed;  // What it did before its error still stands.
        const EnvironmentPolicy* policy;
    };

    // The options must name a language; a UsageError says if they contradict each other. The host, the
    // observer and any listener must outlive the session.
    Session(RunOptions options, Host& host, Observer* observer = nullptr);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    void set_listener(SessionListener& listener);

    // Running. Errors and limits come back in the outcome, and the session can then run more.

    Outcome evaluate(const SourceText& text);
    // For text that has not been decoded. Bytes that are not text are an error like any other.
    Outcome evaluate_bytes(std::string_view bytes, const std::string& name, Origin origin);
    Outcome evaluate(std::string_view entry) {
        return evaluate_bytes(entry, std::string(prompt_name), Origin::Prompt);
    }
    // For a view that drives the interpreter itself: runs the action under the session's limits.
    Outcome supervise(const std::function<void()>& action);
    Outcome finish();  // Closes what the program left open.
    // Evaluates the texts as far as the first error, and then finishes. A file's exit ends only that file.
    Outcome run_to_end(std::span<const SourceText> texts);

    // The one method that another thread may call. It stops the run, and every later one until the
    // interrupt is cleared; so it cannot be lost by coming just before a run starts.
    void interrupt() { options_.stop->request(ErrorKind::Interrupted); }
    void clear_interrupt() { options_.stop->clear(); }

    // For an editor.

    bool is_whole(std::string_view entry) const;  // False if it needs more lines before it can run.
    std::vector<std::string> completions(std::string_view start) const;  // Names defined now, in order.
    // Describes a built-in name, or lists the names of a topic. Throws an Error if it is neither.
    std::string help(std::string_view name) const;

    // Compiles the program's procedures again, and returns the language's account of what was kept.
    std::string change_policy(const EnvironmentPolicy& policy);
    void leave_policy_to_language();  // As if the options had named none.
    // Definitions are kept. If this throws a UsageError, so is the dialect.
    void change_dialect(DialectChoice choice);
    // For what a client prints about the program, such as its errors. Throws if that passes the limit.
    void count_as_output(std::size_t bytes) { host_.count(bytes); }
    void renew_output_limit() { host_.renew_allowance(); }
    // Without its console a program prints nothing, and finds no input.
    void connect_console(bool is_connected) { host_.has_console = is_connected; }

    const RunOptions& options() const { return options_; }
    const Descriptor& descriptor() const { return *options_.language; }
    const turtle::Drawing& drawing() const { return turtle_.drawing(); }
    const EnvironmentPolicy& policy() const { return interpreter_.policy(); }
    Interpreter& interpreter() { return interpreter_; }
    Sources& sources() { return interpreter_.sources(); }
    Language& language() const { return *language_; }
    Debugger& debugger() { return debugger_; }  // While it is open, entries run in one of its frames.
    turtle::Turtle& turtle() { return turtle_; }
    Host& host() { return host_; }  // As the program sees it.
    // If the program has used random numbers and the options gave no seed: the seed that repeats them.
    std::optional<std::uint64_t> chosen_seed() const { return chosen_seed_; }

    // For a view that makes a copy of the session, by running its texts again in another.

    // Oldest first, and without those that a limit or Ctrl-C cut short.
    const std::deque<Entry>& history() const { return history_; }
    const DialectChanges& dialect_changes() const { return dialect_changes_; }
    // Either means that the copy may differ.
    bool was_cut_short() const { return was_cut_short_; }
    bool has_read_input() const { return host_.has_read_input; }

private:
    Outcome outcome_of(const std::function<void()>& action);
    void run(const SourceText& text);
    void free_memory();
    void run_within_limits(const std::function<void()>& action);
    void take_value(Value value, Origin origin);

    RunOptions options_;
    Sandbox sandbox_;
    ProgramHost host_;
    turtle::Turtle turtle_;
    Interpreter interpreter_;
    std::unique_ptr<Language> language_;
    Debugger debugger_{interpreter_, options_.language->capabilities.tokens};
    const EnvironmentPolicy* preferred_policy_ =
        options_.language->policy;  // By the language, or its dialect.
    SessionListener* listener_ = nullptr;
    std::vector<std::string> values_;  // Of the text that is running, unless they are echoed.
    std::size_t value_bytes_ = 0;
    std::deque<Entry> history_;
    DialectChanges dialect_changes_;
    bool was_cut_short_ = false;
    std::optional<std::uint64_t> chosen_seed_;
};

}  // namespace triglot::workbench
