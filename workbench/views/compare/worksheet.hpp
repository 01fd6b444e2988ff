// The model of `compare --each`: what each top-level expression gives under each policy.
//
// A policy has one session, in which the expressions run in order. An error or a limit ends only the
// expression that met it.
#pragma once

#include "workbench/views/compare/division.hpp"
#include "workbench/views/compare/marks.hpp"
#include "workbench/views/compare/policies.hpp"

namespace triglot::workbench {

struct WorksheetCell {
    bool was_run = false;    // It is not, once the program has exited.
    std::string value = {};  // As the prompt would show it. Empty if there is none.
    std::string output = {};
    std::string messages = {};  // What went to the error port.
    bool is_cut = false;        // One of those three was too long to keep whole,
    std::size_t digest = 0;     // but this is of all their text.
    std::optional<Diagnostic> error = {};
    std::optional<int> exit_status = {};
    Marks marks = {};

    bool was_stopped() const { return error && error->kind >= ErrorKind::MemoryLimit; }  // By a limit.
    bool agrees_with(const WorksheetCell& other) const;
};

struct WorksheetRow {
    TopLevelExpression expression;
    std::vector<WorksheetCell> cells;  // One for each policy.

    bool is_same() const;
};

struct Worksheet {
    Policies policies;
    std::vector<WorksheetRow> rows = {};
    std::vector<std::string> notes = {};
    bool prelude_was_cut_short = false;

    bool is_same() const;
};

// `time_limit` is in seconds for all the runs together, and zero is none.
Worksheet make_worksheet(const Experiment& experiment, const Policies& policies, double time_limit);

}  // namespace triglot::workbench
