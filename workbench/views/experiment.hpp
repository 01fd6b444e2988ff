// An experiment is all that decides a watched run: the programs, their options, their input and their
// limits. Two runs of one experiment are alike step for step, so a view can find a moment in one run
// and come back to it in another.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/host/memory_host.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench {

inline constexpr std::uint64_t default_max_steps = 20'000'000;

struct Experiment {
    RunOptions options;
    std::vector<SourceText> programs;
    // Copies of an experiment share the recorded input, so each run reads the same lines.
    MemoryHost::Settings surroundings = {std::make_shared<RecordedInput>("")};
    std::uint64_t max_steps = default_max_steps;

    // The first so many programs are the prelude: they run, but the view does not watch them. For
    // `,trace (f 2)` they are the session's earlier entries, which defined f. Each has a step limit of
    // its own, and an error ends only that one.
    std::size_t prelude = 0;
    // The policy of each program of the prelude, where `,scope` may have changed it between entries.
    std::vector<const EnvironmentPolicy*> prelude_policies = {};
    // Each is made just before the program of that index runs, as `,dialect` made it between entries.
    DialectChanges dialect_changes = {};
    // As at the prompt, an error in a watched program ends only that one. It is shown in the output.
    bool goes_on_after_errors = false;

    // The same experiment with all its programs, the prelude too, under this policy.
    Experiment under(const EnvironmentPolicy& policy) const;
    std::string title() const { return programs.empty() ? "" : programs.front().name; }
};

// The programs can read the input, files and environment variables of `outside`, but change nothing
// there. Limits that the options leave open get the views' defaults.
Experiment make_experiment(RunOptions options, std::vector<SourceText> programs, Host& outside);

// The session's earlier entries as a prelude, and then `entry`, with the session's random numbers and
// no input. With no entry there is no prelude, and all the earlier entries are watched.
Experiment replay_of(Session& session, Host& outside, std::string_view entry);

}  // namespace triglot::workbench
