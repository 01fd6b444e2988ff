// The views on the command line: each command turns its flags into a view's options, and the view's
// report into output and an exit status.
//
// Two rules hold for them all. A report never replaces a program, and a script that asked for JSON gets
// JSON even if there is nothing to report on.
#pragma once

#include "workbench/cli/subcommands.hpp"
#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

// For a command that names no format. Throws a UsageError if the extension of -o stands for none.
void check_report_extension(const Subcommand& subcommand, const std::string& path,
                            const LanguageTable& languages);

// The command's file and each -e, with its flags.
Experiment experiment_of(const Invocation& invocation);
TextStyle text_style_of(const Invocation& invocation);
Format format_of(const Invocation& invocation);  // A view writes SVG for every kind of picture.
// Writes the report of a view that exits as its program would. JSON holds the error, so it is not shown
// again.
int conclude(const Invocation& invocation, const ViewReport& report);

int run_compare(const Invocation& invocation);
int run_diagram(const Invocation& invocation);
int run_trace(const Invocation& invocation);
int run_steps(const Invocation& invocation);
int run_growth(const Invocation& invocation);

// Runs one of those under the two rules.
int run_guarded(int (*view)(const Invocation&), const Invocation& invocation);

}  // namespace triglot::workbench
