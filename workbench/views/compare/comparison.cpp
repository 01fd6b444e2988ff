#include "workbench/views/compare/comparison.hpp"

#include <chrono>
#include <map>
#include <set>

#include "workbench/views/compare/paired_runs.hpp"
#include "workbench/views/compare/repair.hpp"
#include "workbench/views/compare/wording.hpp"
#include "workbench/views/requirements.hpp"

namespace triglot::workbench {
namespace {

bool ended_by(const Side& side, ErrorKind kind) { return side.error && side.error->kind == kind; }

// An endless loop keeps all its frames if each extends its caller's, and so runs out of memory before it
// runs out of steps. That is no difference in what the program means.
bool only_memory_differs(const PairedRuns& runs) {
    return runs.divergences.empty() && ended_by(runs.first, ErrorKind::StepLimit) &&
           ended_by(runs.second, ErrorKind::MemoryLimit);
}

// The first run has ended, and nothing has sent the second another way. So that one would end
// too, if it had the memory of a run that is not watched.
bool deserves_more_memory(const PairedRuns& runs, const RunOptions& options) {
    return runs.divergences.empty() && !runs.first.was_stopped() &&
           ended_by(runs.second, ErrorKind::MemoryLimit) && !options.memory_limit_is_given;
}

// How far each run gets before a limit is an accident of speed or of memory. But different limits, after
// a divergence, may be what that divergence led to.
bool are_stopped_alike(const PairedRuns& runs) {
    return runs.first.was_stopped() && runs.second.was_stopped() &&
           (runs.divergences.empty() || runs.first.error->kind == runs.second.error->kind);
}

bool agree_so_far(const PairedRuns& runs) {
    const Side& one = runs.first;
    const Side& other = runs.second;
    const auto start_alike = [](const std::string& left, const std::string& right) {
        return left.starts_with(right) || right.starts_with(left);
    };
    // A program that clears the screen leaves no common part of its drawings to compare.
    return start_alike(one.output, other.output) && start_alike(one.messages, other.messages) &&
           (runs.divergences.empty() || one.drawing.starts_alike(other.drawing));
}

void add_repairs(Comparison& comparison) {
    comparison.repair = find_repair(comparison, *comparison.policies.first);
    if (comparison.repair && comparison.is_same_throughout()) return;
    (comparison.repair ? comparison.other_repair : comparison.repair) =
        find_repair(comparison, *comparison.policies.second);
}

void add_notes(Comparison& comparison, const PairedRuns& runs) {
    for (const std::string& note : comparison.capture_notes()) comparison.notes.push_back(note);
    if (ended_by(comparison.first, ErrorKind::StepLimit) ||
        ended_by(comparison.second, ErrorKind::StepLimit)) {
        comparison.notes.emplace_back(
            "A run that is stopped may never end. --max-steps N gives each run N steps.");
    }
    if (ended_by(comparison.first, ErrorKind::MemoryLimit) ||
        ended_by(comparison.second, ErrorKind::MemoryLimit)) {
        comparison.notes.emplace_back(
            "A run that reaches the memory limit may never end, as when a recursion misses its base case. If "
            "it does end, --memory-limit MIB allows more: a watched run keeps more frames than a plain one.");
    }
    if (comparison.divergence && !runs.followed_to_end) {
        comparison.notes.emplace_back(
            "The runs are long, so they were matched for only a part of the way from there.");
    }
    std::set<std::string> files(comparison.first.written_files.begin(), comparison.first.written_files.end());
    files.insert(comparison.second.written_files.begin(), comparison.second.written_files.end());
    if (!files.empty()) comparison.notes.push_back(note_on_files({files.begin(), files.end()}));
}

// For `,compare ENTRY`: whether the runs must have parted in an earlier entry. If the results differ with
// no divergence, or both sides look to the global frame, then the prelude left different globals there.
bool has_earlier_cause(const Comparison& comparison) {
    if (comparison.experiment.prelude == 0) return false;
    if (!comparison.divergence)
        return !comparison.is_same_throughout() && !comparison.first.was_stopped() &&
               !comparison.second.was_stopped();
    return !is_local(comparison.divergence->first) && !is_local(comparison.divergence->second);
}

// The entry's own results, with the explanation that comes of watching the earlier entries too.
std::optional<Comparison> explained_by_prelude(const Comparison& entry) {
    Experiment experiment = entry.experiment;
    experiment.prelude = 0;
    experiment.goes_on_after_errors = true;
    Comparison whole = compare_scopes(experiment, entry.policies);
    if (!whole.divergence) return std::nullopt;
    whole.first = entry.first;
    whole.second = entry.second;
    whole.same = entry.same;
    whole.last_values_differ = entry.last_values_differ;
    whole.is_partial = entry.is_partial;
    whole.verdict = entry.verdict + " The runs had parted in an earlier entry.";
    return whole;
}

}  // namespace

bool Side::agrees_with(const Side& other) const {
    const auto parts = [](const Diagnostic& failure) {
        return std::tie(failure.message, failure.range.file, failure.range.line, failure.range.column);
    };
    const bool ends_alike = error && other.error ? parts(*error) == parts(*other.error)
                                                 : status == other.status && !error && !other.error;
    return ends_alike && output == other.output && messages == other.messages && drawing == other.drawing;
}

std::vector<std::string> differing_files(const Side& one, const Side& other) {
    std::map<std::string, std::vector<std::size_t>> digests;
    for (const Side* side : {&one, &other}) {
        for (std::size_t index = 0; index < side->written_files.size(); ++index)
            digests[side->written_files[index]].push_back(side->file_digests[index]);
    }
    std::vector<std::string> paths;
    for (const auto& [path, found] : digests) {
        if (found.size() == 1 || found.front() != found.back()) paths.push_back(path);
    }
    return paths;
}

std::vector<std::string> Comparison::capture_notes() const {
    return captured_name_notes({policies.first, policies.second},
                               {first.captured_names, second.captured_names});
}

Comparison compare_scopes(const Experiment& experiment, PolicyPair policies, double time_limit) {
    check_options(experiment.under(*policies.first).options);
    check_options(experiment.under(*policies.second).options);
    const auto start = std::chrono::steady_clock::now();

    Comparison comparison;
    comparison.experiment = experiment;
    comparison.policies = policies;
    comparison.notation = environment_notation_for("compare", *experiment.options.language);
    const double seconds_to_find_cause = std::min(time_limit / 5, 1.0);
    PairedRuns runs = run_both(experiment, policies, (time_limit - seconds_to_find_cause) / 2);
    if (only_memory_differs(runs) && time_limit == 0) {
        comparison.experiment.max_steps = runs.second.steps / 2 + 1;
        runs = run_both(comparison.experiment, policies);
        comparison.notes.emplace_back(scope_title(*policies.second) +
                                      " ran out of memory for frames, so both runs were stopped earlier.");
    } else if (deserves_more_memory(runs, experiment.options) && time_limit == 0) {
        comparison.experiment.options.memory_limit = Heap::default_limit;
        runs = run_both(comparison.experiment, policies);
    }

    comparison.is_partial = are_stopped_alike(runs);
    comparison.same = comparison.is_partial ? agree_so_far(runs) : runs.first.agrees_with(runs.second);
    if (!runs.first.was_stopped() && !runs.second.was_stopped())
        comparison.differing_files = differing_files(runs.first, runs.second);
    comparison.last_values_differ = comparison.same && runs.first.value != runs.second.value;
    comparison.first = std::move(runs.first);
    comparison.second = std::move(runs.second);
    comparison.verdict = verdict_of(comparison);
    // Where the runs parted because one of them failed there, its error has said so already.
    const auto fails_there = [&](const Side& side) {
        return side.error && side.error->range.line == runs.parted->line;
    };
    if (runs.parted && !fails_there(comparison.first) && !fails_there(comparison.second)) {
        comparison.parted = runs.parted;
    }
    comparison.later_left_out = runs.left_out;
    if (!runs.divergences.empty()) {
        comparison.divergence = runs.divergences.front();
        comparison.cause = cause_of(*comparison.divergence, policies);
        comparison.later.assign(runs.divergences.begin() + 1, runs.divergences.end());
    }
    if (has_earlier_cause(comparison)) {
        if (std::optional<Comparison> explained = explained_by_prelude(comparison))
            return std::move(*explained);
    }
    comparison.sentences = explain(comparison);
    if (runs.ran_out_of_time && !comparison.divergence)
        comparison.sentences = {"The time limit left no time to look for a divergence."};
    add_notes(comparison, runs);

    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (time_limit == 0 || spent.count() < time_limit) {
        const TimeLimit limit(*experiment.options.stop, time_limit == 0 ? 0 : time_limit - spent.count());
        add_repairs(comparison);
    }
    return comparison;
}

}  // namespace triglot::workbench
