// What the compiler writes down for a debugger. Running code never looks at it.
#pragma once

#include <vector>

#include "common/core/steps.hpp"

namespace triglot {

// An instruction that a step begins with. Several steps may begin with one, as `(if (< n 2) ...)` and its
// test do.
struct StepStart {
    std::int32_t instruction;
    core::StepKind kind;  // None for the head of a loop that was written as a procedure.
    Span span;
    Symbol loop_name = {};
};

// The fast lexical form makes no frames, and keeps variables in registers. So each instruction's Site says
// which variables are in scope there, as a list of these, newest first. Lists share their older parts. Inside
// the `let` of (lambda (n) (let ((m 1)) ...)), the list is
//
//     m is in register 2  ->  a block starts  ->  n is in register 1  ->  a call's frame starts
//
// A later entry for a variable overrules an earlier one.
struct ScopeEntry {
    static constexpr std::int32_t none = -1;

    enum class Kind : std::uint8_t {
        CallStarts,
        BlockStarts,
        InRegister,
        InBox,       // The register holds the box.
        Unassigned,  // A definition that is yet to run.
        Replaced,    // A loop's variable, whose register has its value for the next round.
    };

    Kind kind;
    std::int32_t older = none;
    std::int32_t variable = none;  // The index of its first entry.
    std::int32_t place = 0;        // The register.
    const void* owner = nullptr;   // The Code that has that register. Only to be compared.
    Cell* name = nullptr;
    Symbol procedure = {};  // Of a frame that starts.
};

using ScopeEntries = std::vector<ScopeEntry>;  // All the code of one compilation shares them.

}  // namespace triglot
