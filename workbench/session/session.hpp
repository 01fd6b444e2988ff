// One run: an interpreter, a turtle and a language, put together as the options say.
//
// A session applies the sandbox, the seed and the memory and output limits itself, and hears Ctrl-C
// and the time limit while it runs. So they hold on any host, and in every view.
#pragma once

#include "common/host/sandbox.hpp"
#include "workbench/session/outcome.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

class Session {
public:
    struct Entry {
        const Source* source;
        bool failed;  // What it did before its error still stands.
        const EnvironmentPolicy* policy;
    };

    // The options must name a language. The host and the observer must outlive the session.
    Session(RunOptions options, Host& host, Observer* observer = nullptr);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    // Throws the Error or the ExitRequest that ends the program. The session can then run more.
    void run(const Program& program);
    // Runs the programs as far as the first error, and then finishes. It throws neither.
    Outcome run_to_end(std::span<const Program> programs);
    void finish();  // Closes what the program left open.

    // Compiles the program's procedures again, and returns the language's account of what was kept.
    std::string change_policy(const EnvironmentPolicy& policy);
    void renew_output_limit() { host_.renew_allowance(); }
    // Without its console a program prints nothing, and finds no input.
    void connect_console(bool is_connected) { host_.has_console = is_connected; }

    const RunOptions& options() const { return options_; }
    Interpreter& interpreter() { return interpreter_; }
    Sources& sources() { return interpreter_.sources(); }
    Language& language() const { return *language_; }
    turtle::Turtle& turtle() { return turtle_; }
    Host& host() { return host_; }  // As the program sees it.
    // The texts that have run, oldest first, but for those that a limit or Ctrl-C cut short.
    const std::vector<Entry>& history() const { return history_; }
    // Either means that running the history again may give another session.
    bool was_cut_short() const { return was_cut_short_; }
    bool has_read_input() const { return host_.has_read_input; }

private:
    class ProgramHost final : public GuardedHost {
    public:
        ProgramHost(Host& inner, const RunOptions& options)
            : GuardedHost(inner, options.output_limit), options_(options), seed_(options.seed) {}
        void write(std::string_view text) override;
        std::optional<std::string> read_line() override;
        std::uint64_t random_seed() override;  // Always the same, so that a view can run the session again.
        std::vector<std::string> command_line() override { return options_.command_line; }

        bool has_console = true;
        bool has_read_input = false;

    private:
        const RunOptions& options_;
        std::optional<std::uint64_t> seed_;
    };

    void echo(Value value, Origin origin);
    void run_source(const Source& source);

    RunOptions options_;
    Sandbox sandbox_;
    ProgramHost host_;
    turtle::Turtle turtle_;
    Interpreter interpreter_;
    std::unique_ptr<Language> language_;
    std::vector<Entry> history_;
    bool was_cut_short_ = false;
};

}  // namespace triglot::workbench
