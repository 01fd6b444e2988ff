// What every view's command is held to: its report never replaces a program, and a script that asked
// for JSON gets JSON even if there is nothing to report on.
#pragma once

#include "workbench/cli/subcommands.hpp"

namespace triglot::workbench {

// Throws a UsageError if -o names a program, or one of the command's own files.
void check_report_path(const Request& request);
// For a command that names no format. Throws a UsageError if the extension of -o stands for none.
void check_report_extension(const Subcommand& subcommand, const std::string& path,
                            const LanguageTable& languages);

int run_guarded(int (*view)(const Invocation&), const Invocation& invocation);

}  // namespace triglot::workbench
