// The model of `trace --eval-apply`: each eval and apply of the textbook engine, nested, with its result.
//
//     eval (square 7) in global
//     │ eval 7 in global → 7
//     │ eval square in global → <square>
//     │ apply square to 7
//     │ │ new frame f1 [parent = global]: x = 7
//     │ │ eval (* x x) in f1
//     ...
#pragma once

#include "workbench/views/trace/trace.hpp"

namespace triglot::workbench {

struct CycleLine {
    enum class Kind : std::uint8_t {
        Eval,
        Apply,
        Frame,      // A call or a block has made one.
        Result,     // Of the newest eval or apply that has none yet.
        Abandoned,  // An error, a throw or a continuation has left `count` of them.
        Output,
        Folded,  // Some are not shown, and `count` of those are applies.
    };

    Kind kind;
    std::size_t depth = 0;
    std::string text = {};   // An expression, a procedure's name, a value, or output. Empty for no value.
    std::int64_t frame = 0;  // The number of an eval's frame, or of a new one. The global frame is 0.
    std::int64_t parent = 0;
    std::vector<std::string> values = {};  // The arguments, or the new frame's values,
    std::vector<std::string> names = {};   // and its names.
    std::uint32_t line = 0;
    std::uint64_t count = 0;
};

struct Cycle : TracedRun {
    std::vector<CycleLine> lines;
    std::uint64_t applies = 0;  // Shown or not.
    bool is_folded = false;
};

}  // namespace triglot::workbench
