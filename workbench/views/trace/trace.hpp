// The model of `trace`: a run's calls and their results, one to a line, each with its depth. A long run
// is folded: its first calls are shown, with their results, and the others are counted. For a picture, the
// calls make a tree instead.
#pragma once

#include "workbench/views/call_tree/call_tree.hpp"
#include "workbench/views/report.hpp"

namespace triglot::workbench {

inline constexpr std::size_t longest_traced_text = 200;  // In columns.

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

// What any trace knows of its run as a whole.
struct TracedRun {
    bool prelude_was_cut_short = false;
    std::vector<std::string> never_called;  // Of those that TraceOptions::only named.
    bool may_have_missed_calls = false;     // One of those is built in, and not every call of such is seen.

    std::string output;
    Ending ending;
};

struct Trace : TracedRun {
    std::vector<TraceLine> lines;
    std::vector<std::pair<std::string, std::uint64_t>> calls;  // Of each procedure, most called first.
    std::size_t greatest_depth = 0;
    bool is_folded = false;
};

struct TracedTree : TracedRun {
    call_tree::CallTree tree;
    CallStyle style;
};

// What the tracer tells the builder of either model.

inline constexpr std::int64_t no_frame = -1;

struct CallStart {
    std::string_view name;
    Span span;
    bool replaces = false;          // It is a tail call.
    std::int64_t frame = no_frame;  // The number of its frame, by which it is known if it is resumed.
};

struct WrittenChoice {
    std::string chosen;  // A value, or such as "alternative 2 of 3".
    std::string expression;
    std::string alternative = {};  // As it is written in the expression, if it is.
};

}  // namespace triglot::workbench
