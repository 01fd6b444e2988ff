// How every view runs a program: in a fresh session, on a host that changes nothing outside itself,
// under an observer that counts steps. Two runs of one experiment are alike step for step, so a view
// can find a moment in one run and come back to it in another.
//
// A finished report goes out through Invocation::write_report.
#pragma once

#include "common/eval/observer.hpp"
#include "common/host/memory_host.hpp"
#include "workbench/cli/invocation.hpp"
#include "workbench/session/languages.hpp"

namespace triglot::workbench {

inline constexpr std::uint64_t default_max_steps = 20'000'000;
// A watched run keeps frames that a plain one would not, so a loop is stopped sooner. This still holds
// a recursion a million deep, under either policy, and keeps the whole process under 500 MiB.
inline constexpr std::size_t default_memory_limit = std::size_t{484} << 20;

// All that decides a run. Copies share the recorded input, so each reads the same lines.
struct Experiment {
    RunOptions options;
    std::vector<Program> programs;
    MemoryHost::Settings surroundings = {std::make_shared<RecordedInput>("")};
    std::uint64_t max_steps = default_max_steps;
    // This many of the programs only set the scene, as a REPL's earlier entries do. Each has a step
    // budget of its own, and an error ends only that one.
    std::size_t prelude = 0;
    // The policy of each of those, if they are to follow a session's changes of scope.
    std::vector<const EnvironmentPolicy*> prelude_policies = {};
    // As at the prompt, an error in the other programs ends only that one. It is shown in the output.
    bool goes_on_after_errors = false;

    // The prelude too runs under this policy.
    Experiment under(const EnvironmentPolicy& policy) const;
};

// The command's file and each -e, with its flags. `max_steps` applies unless --max-steps was given.
Experiment experiment_of(const Invocation& invocation, std::uint64_t max_steps = default_max_steps);

// The session's earlier entries as a prelude, and then `entry`, with the session's random numbers. With
// no entry there is no prelude, and all the entries are watched.
Experiment experiment_of(Session& session, Host& outside, std::string_view entry);

// As the language would show the value, on one line, cut after about `limit` characters.
std::string one_line(const Language& language, Value value, std::size_t limit = 60);

// An observer that knows its session, and ends the run when the step budget is spent.
class Watcher : public Observer {
public:
    void on_step(Span span, Frame frame) final;
    // Steps are numbered from 1. This is the number of the newest, or 0 before the first.
    std::uint64_t steps() const { return steps_; }

protected:
    virtual void on_counted_step(Span /*span*/, Frame /*frame*/) {}
    // Events come during the prelude too. Steps are counted afresh after it.
    bool in_prelude() const { return in_prelude_; }
    Session& session() const { return *session_; }
    std::string print(Value value, std::size_t limit = 60) const {
        return one_line(session_->language(), value, limit);
    }

private:
    friend class WatchedRun;

    Session* session_ = nullptr;
    std::uint64_t steps_ = 0;
    std::uint64_t max_steps_ = default_max_steps;
    bool in_prelude_ = false;
};

// The session lasts as long as this does, so its heap, sources and drawing can be read after the run.
class WatchedRun {
public:
    WatchedRun(Experiment experiment, Watcher& watcher);  // The watcher must outlive it.

    // Runs the programs as far as the first error or limit. It throws only for Ctrl-C.
    Outcome run();
    // Ends a run early, from a watcher that has seen enough. The outcome has an error of kind StepLimit.
    [[noreturn]] static void stop();

    Session& session() { return session_; }
    const MemoryHost& host() const { return host_; }  // Holds the output, and the files that were written.
    std::string_view output() const { return std::string_view(host_.output()).substr(prelude_output_); }
    std::string written_file(const std::string& path) { return host_.read_file(path); }
    bool prelude_was_cut_short() const { return prelude_was_cut_short_; }  // By a limit.
    // The indexes of the programs whose errors the run went on after.
    const std::vector<std::size_t>& failed_programs() const { return failed_programs_; }

private:
    void run_prelude();
    void follow_policy(std::size_t program);
    Outcome run_past_errors();

    Experiment experiment_;
    Watcher& watcher_;
    std::size_t prelude_output_ = 0;
    bool prelude_was_cut_short_ = false;
    std::vector<std::size_t> failed_programs_;
    MemoryHost host_;
    Session session_;
};

// What the views call a frame that no call made.
std::string_view block_word(const LanguageInfo& language);

// A count with its thousands parted by commas.
std::string with_commas(std::uint64_t count);
// Such as "1 call" or "1,200 calls".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace triglot::workbench
