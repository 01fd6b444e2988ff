// How every view runs a program: in a fresh session, on a host that changes nothing outside itself,
// with a limit on its steps.
//
// A view writes an Observer, and hands it to a WatchedRun. That observer sees nothing of the
// experiment's prelude, so to it the run starts with the program that the user asked about.
#pragma once

#include "workbench/views/experiment.hpp"
#include "workbench/views/report.hpp"
#include "workbench/views/step_counter.hpp"

namespace triglot::workbench {

// The session lasts as long as this does, so its heap, sources and drawing can be read after the run.
class WatchedRun {
public:
    static constexpr std::size_t longest_value = 60;  // In characters, roughly.

    // The second observer is for a view that must know something of the prelude too.
    WatchedRun(Experiment experiment, Observer& observer, Observer* prelude_observer = nullptr);

    // Runs the programs as far as the first error or limit. It throws only for Ctrl-C, or if the observer
    // itself runs into a limit.
    Ending run();
    // In place of run(), for a view that takes the programs one by one. Each has limits of its own.
    void run_prelude();
    Outcome run_alone(std::size_t program);
    // For an observer that has seen enough. The run ends with an error of kind StepLimit.
    [[noreturn]] static void stop();

    // Steps are numbered from 1. This is the number of the newest, or 0 before the first.
    std::uint64_t steps() const { return counter_.steps(); }
    // As the language would show the value, on one line.
    std::string print(Value value, std::size_t limit = longest_value) const;

    const Experiment& experiment() const { return experiment_; }
    Session& session() { return session_; }
    const Sources& sources() const { return session_.language().interpreter().sources(); }
    MemoryHost& host() { return host_; }  // Holds the files that were written.
    std::string_view output() const { return std::string_view(host_.output()).substr(prelude_output_); }
    bool prelude_was_cut_short() const { return prelude_was_cut_short_; }  // By a limit.
    // The indexes of the programs whose errors the run went on after.
    const std::vector<std::size_t>& failed_programs() const { return failed_programs_; }

private:
    void throw_if_no_report(const Outcome& outcome) const;
    void follow_policy(std::size_t program);
    void follow_dialect(std::size_t program);
    Outcome run_past_errors();

    Experiment experiment_;
    Observer& observer_;
    Observer* prelude_observer_;
    StepCounter counter_;
    std::size_t prelude_output_ = 0;
    bool prelude_was_cut_short_ = false;
    std::vector<std::size_t> failed_programs_;
    MemoryHost host_;
    Session session_;
};

Ending ending_of(const Outcome& outcome, const Sources& sources);

// With each newline written as \n.
std::string escape_newlines(std::string_view text);

}  // namespace triglot::workbench
