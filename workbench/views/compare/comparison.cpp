#include "workbench/views/compare/comparison.hpp"

#include <chrono>
#include <set>

#include "common/host/signals.hpp"
#include "workbench/languages.hpp"
#include "workbench/views/compare/contrast.hpp"
#include "workbench/views/compare/repair.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

bool ended_by(const Side& side, ErrorKind kind) { return side.error && side.error->kind == kind; }

// An endless loop keeps all its frames under dynamic scope, and so runs out of memory before it runs out
// of steps. That is no difference in what the program means.
bool only_memory_differs(const Contrast& contrast) {
    return contrast.divergences.empty() && ended_by(contrast.lexical, ErrorKind::StepLimit) &&
           ended_by(contrast.dynamic, ErrorKind::MemoryLimit);
}

// The lexical run has ended, and nothing has sent the dynamic one another way. So that one would end
// too, if it had the memory of a run that is not watched.
bool deserves_more_memory(const Contrast& contrast, const RunOptions& options) {
    return contrast.divergences.empty() && !contrast.lexical.was_stopped() &&
           ended_by(contrast.dynamic, ErrorKind::MemoryLimit) && !options.memory_limit_is_given;
}

void add_repairs(Comparison& comparison) {
    comparison.repair = find_repair(comparison, lexical_scope);
    if (comparison.repair && comparison.same) return;
    (comparison.repair ? comparison.other_repair : comparison.repair) =
        find_repair(comparison, dynamic_scope);
}

void add_notes(Comparison& comparison, const Contrast& contrast) {
    if (ended_by(comparison.lexical, ErrorKind::StepLimit) ||
        ended_by(comparison.dynamic, ErrorKind::StepLimit)) {
        comparison.notes.emplace_back(
            "A run that is stopped may never end. --max-steps N gives each run N steps.");
    }
    if (ended_by(comparison.lexical, ErrorKind::MemoryLimit) ||
        ended_by(comparison.dynamic, ErrorKind::MemoryLimit)) {
        comparison.notes.emplace_back(
            "A watched run keeps more frames than a plain one. --memory-limit MIB allows more.");
    }
    if (comparison.divergence && !contrast.followed_to_end) {
        comparison.notes.emplace_back(
            "The runs are long, so they were matched for only a part of the way from there.");
    }
    std::set<std::string> files(comparison.lexical.written_files.begin(),
                                comparison.lexical.written_files.end());
    files.insert(comparison.dynamic.written_files.begin(), comparison.dynamic.written_files.end());
    if (files.empty()) return;
    const std::string which =
        files.size() > 5 ? counted(files.size(), "file") : listed({files.begin(), files.end()});
    comparison.notes.push_back("What the program wrote to " + which +
                               " was kept in memory. No file has changed.");
}

}  // namespace

bool Side::agrees_with(const Side& other) const {
    const auto parts = [](const Failure& failure) {
        return std::tie(failure.message, failure.file, failure.line, failure.column);
    };
    const bool ends_alike = error && other.error ? parts(*error) == parts(*other.error)
                                                 : status == other.status && !error && !other.error;
    return ends_alike && output == other.output && drawing == other.drawing;
}

Comparison compare_scopes(const Experiment& experiment, double time_limit) {
    check_options(experiment.under(lexical_scope).options);
    check_options(experiment.under(dynamic_scope).options);
    const auto start = std::chrono::steady_clock::now();

    Comparison comparison;
    comparison.experiment = experiment;
    Contrast contrast = contrast_scopes(experiment, time_limit / 2);
    if (only_memory_differs(contrast) && time_limit == 0) {
        comparison.experiment.max_steps = contrast.dynamic.steps / 2 + 1;
        contrast = contrast_scopes(comparison.experiment);
        comparison.notes.emplace_back(
            "Dynamic scope ran out of memory for frames, so both runs were stopped earlier.");
    } else if (deserves_more_memory(contrast, experiment.options) && time_limit == 0) {
        comparison.experiment.options.memory_limit = Heap::default_limit;
        contrast = contrast_scopes(comparison.experiment);
    }

    comparison.lexical = std::move(contrast.lexical);
    comparison.dynamic = std::move(contrast.dynamic);
    comparison.same = comparison.lexical.agrees_with(comparison.dynamic);
    comparison.verdict = verdict_of(comparison.lexical, comparison.dynamic);
    // That a run which has just failed goes no further is no news.
    const auto fails_there = [&](const Side& side) {
        return side.error && side.error->line == contrast.parted->line;
    };
    if (contrast.parted && !fails_there(comparison.lexical) && !fails_there(comparison.dynamic)) {
        comparison.parted = contrast.parted;
    }
    comparison.later_left_out = contrast.left_out;
    if (!contrast.divergences.empty()) {
        comparison.divergence = contrast.divergences.front();
        comparison.cause = cause_of(*comparison.divergence);
        comparison.later.assign(contrast.divergences.begin() + 1, contrast.divergences.end());
    }
    comparison.sentences = explain(comparison);
    add_notes(comparison, contrast);

    const double seconds_left =
        time_limit - std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (time_limit == 0 || seconds_left > 0) {
        const TimeLimit limit(seconds_left);
        add_repairs(comparison);
    }
    return comparison;
}

}  // namespace triglot::workbench
