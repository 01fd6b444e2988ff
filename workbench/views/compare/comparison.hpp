// The model of `compare`: what it finds out about a program, as plain data that outlives both runs.
//
// The two runs are *in step* as long as they reach the same places in the same order. Up to then, the
// nth use of a variable in one is the nth in the other, and their frames have the same numbers. A
// *divergence* is such a use that found a different binding in each run.
//
// `first` and `second` are in the order of a PolicyPair: usually lexical scope, and then dynamic scope.
#pragma once

#include <array>

#include "common/eval/observer.hpp"
#include "common/language/environment_notation.hpp"
#include "turtle/drawing/drawing.hpp"
#include "workbench/views/compare/captured_names.hpp"

namespace triglot::workbench {

// A stretch of the user's text. `line` is 0 if it is not known.
struct SourcePlace {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;  // From 1, in characters.
    std::size_t offset = 0;    // In bytes from the start of the file.
    std::size_t length = 0;    // In bytes.
    std::optional<std::size_t> program =
        {};  // Which of the experiment's it is in; nothing for a loaded file.
};

// How the program ran under one policy.
struct Side {
    std::string output;
    std::optional<Diagnostic> error;
    int status = 0;  // As the program would have exited.
    turtle::Drawing drawing;
    std::vector<std::string> written_files;  // They were kept in memory, and are gone.
    std::uint64_t steps = 0;
    std::vector<std::size_t> file_digests = {};     // Of what each of the written files held.
    std::vector<std::size_t> failed_programs = {};  // As WatchedRun gives these two.
    bool prelude_was_cut_short = false;
    std::string messages = {};  // What went to the error port.
    std::string value = {};     // Of the last top-level form. Empty if it has none, or the run failed.
    std::size_t marks = 0;      // In the drawing, without the jumps of the lifted pen.
    std::vector<CapturedName> captured_names = {};

    bool was_stopped() const { return error && error->kind >= ErrorKind::MemoryLimit; }  // By a limit.
    bool agrees_with(const Side& other) const;
};

// Those that only one side wrote, or that the two wrote differently.
std::vector<std::string> differing_files(const Side& one, const Side& other);

// One frame on the way to a name.
struct SearchedFrame {
    std::string name;                  // "global", or the procedure's; a block takes its procedure's.
    std::int64_t number = 0;           // As Frame::number.
    bool is_block = false;             // A `let` or the like.
    std::string bindings;              // Such as "x = 1, y = 2". For the global frame, only the name sought.
    bool has_name = false;             // The search ends here, with a binding.
    std::uint64_t left_out = 0;        // Further frames, after this one, that a long path does not list.
    std::string_view block_word = {};  // What the language calls a block.
};

struct FoundBinding {
    std::string frame;  // As SearchedFrame::name.
    std::int64_t frame_number = 0;
    bool is_block = false;
    SourcePlace bound_at;  // Not known for a built-in.
    std::string value;     // Before the access. Empty if the variable has no value yet.
};

// Under deep scope, a call whose frame extends the one that its procedure was passed from.
struct PassedCall {
    std::string procedure;  // Both as SearchedFrame::name.
    std::string passed_from;
    bool is_from_top_level = false;
};

// One side's search for the name.
struct Search {
    std::uint64_t step = 0;    // WatchedRun::steps() at that moment,
    std::uint64_t access = 0;  // and which call of on_access it was, counting from 1.
    // The number of the frame of the nearest call on the path. The two runs may make different numbers of
    // frames in a prelude, so this counts from the prelude's end.
    std::int64_t call = 0;
    std::vector<SearchedFrame> path;
    std::optional<FoundBinding> found;      // Nothing if the name is unbound.
    std::int64_t found_in = 0;              // That binding's frame, counted as `call` is.
    std::int64_t found_in_call = 0;         // And the call that this frame is, or is a block of.
    std::optional<PassedCall> passed = {};  // The first that the search went through.
};

// A read or an assignment that found different bindings under the two policies.
struct Divergence {
    std::string name;
    Access::Action action = Access::Action::Read;
    SourcePlace place;
    std::string quotation;  // The source line with the place marked, as the reporter shows it.
    std::string procedure;  // In which it happened; empty at top level.
    Search first;
    Search second;
    // Where the first side found a frame that the second cannot reach, these help to say why.
    bool frame_is_gone = false;        // It is not among the callers.
    bool its_call_is_running = false;  // It is a block that has ended, in a call that has not.
    std::int64_t other_call = 0;       // A caller that is another call of the same procedure, or 0.

    std::uint64_t times = 1;  // How often this place diverged while the runs were in step.
};

enum class Cause : std::uint8_t {
    None,          // There is no divergence.
    Captured,      // A caller's variable captured the name.
    FrameGone,     // The frame that made the procedure has returned.
    OnlyInCaller,  // The name exists only in a caller.
    Assignment,    // An assignment reached a different variable.
    Passed,        // Deep scope closed a procedure where it was passed.
    Enclosing,     // The name belongs to the code around a procedure, which global scope does not see.
};

// A change to the program that has been run under both policies, and gave one result.
struct Repair {
    struct Line {
        std::string file;
        std::uint32_t number = 0;  // In the repaired text.
        std::string before;        // Empty for a new line.
        std::string after;
    };

    std::string advice;        // What to change, as a sentence.
    std::string confirmation;  // What running it showed, as a sentence.
    std::string keeps;         // The policy whose result both now give.
    std::vector<Line> lines;
};

// One side of a comparison, for a report.
struct Column {
    const EnvironmentPolicy& policy;
    const Side& side;
    Search Divergence::*search;
};

struct Comparison {
    Experiment experiment;
    PolicyPair policies;
    EnvironmentNotation notation;
    Side first;
    Side second;
    bool same = true;  // Output, error and drawing all agree.
    // Limits stopped both runs, so they are compared only as far as both got.
    bool is_partial = false;
    // A plain run shows neither of these two, so they do not count towards `same`.
    std::vector<std::string> differing_files;
    bool last_values_differ = false;  // Though all the rest is the same.
    std::string verdict;              // One sentence that says how the results differ, or that they do not.

    std::optional<Divergence> divergence;  // The first.
    Cause cause = Cause::None;
    std::vector<std::string> sentences;  // The cause in plain words, or that there is none.
    std::optional<Repair> repair;
    std::optional<Repair> other_repair;  // One that keeps the other policy's result.

    std::vector<Divergence> later;      // At other places, in order.
    std::uint64_t later_left_out = 0;   // Further places.
    std::optional<SourcePlace> parted;  // The last place that both runs reached in step, if they then parted.
    std::vector<std::string> notes;     // Such as which files were not written.

    std::vector<std::string> capture_notes() const;  // See captured_names.hpp. They are among the notes.
    bool is_same_throughout() const { return same && differing_files.empty() && !last_values_differ; }
    // In the order that the user named them.
    std::array<Column, 2> columns() const {
        const Column one{*policies.first, first, &Divergence::first};
        const Column other{*policies.second, second, &Divergence::second};
        return policies.is_reversed ? std::array{other, one} : std::array{one, other};
    }
    // The clock would not stop a second run where it stopped the first, so that has a limit on its steps.
    Experiment to_run_again(const Column& column) const {
        const Side& side = column.side;
        Experiment again = experiment.under(column.policy);
        if (side.error && side.error->kind == ErrorKind::TimeLimit) again.max_steps = side.steps;
        return again;
    }
};

// Runs the experiment under both policies. Throws a UsageError if its options forbid one of them,
// or if the language does not say how to show its frames.
// `time_limit` is in seconds for all the runs together, and zero is none.
Comparison compare_scopes(const Experiment& experiment, PolicyPair policies, double time_limit = 0);

}  // namespace triglot::workbench
