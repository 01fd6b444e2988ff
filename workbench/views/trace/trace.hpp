// `triglot trace`: a run's calls and their results, as a tree. A long run is folded: its first calls
// are shown, with their results, and the others are counted.
#pragma once

#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

struct TraceLine {
    enum class Kind : std::uint8_t {
        Call,
        TailCall,  // It takes the place of the open call at this depth, and one result ends both.
        Result,
        Abandoned,  // An error, a throw or a continuation left `count` calls.
        Resumed,    // A continuation came back into a call.
        Choice,
        Backtrack,
        Output,
        Folded,  // `count` calls that are not shown.
    };

    Kind kind;
    std::size_t depth = 0;
    std::string text;  // A call as the language writes it, a value, or output. Empty for no value.
    std::string procedure = {};
    std::uint32_t line = 0;
    std::uint64_t count = 0;
};

struct TraceOptions {
    std::vector<std::string> only;
    std::optional<std::uint64_t> max_calls;
};

struct Trace {
    std::vector<TraceLine> lines;
    std::vector<std::pair<std::string, std::uint64_t>> calls;  // Of each procedure, most called first.
    std::size_t greatest_depth = 0;
    bool is_folded = false;
    bool prelude_was_cut_short = false;
    std::vector<std::string> never_called;  // Of those that --only named.

    std::string output;
    std::optional<Failure> error;
    std::string error_report;
    int status = 0;
};

Trace trace_calls(const Experiment& experiment, const TraceOptions& options);
std::string trace_text(const Trace& trace);

int run_trace(const Invocation& invocation);

}  // namespace triglot::workbench
