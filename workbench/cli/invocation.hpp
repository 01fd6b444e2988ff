// One command being carried out: what was asked for, and where its results go.
#pragma once

#include "common/posix/terminal.hpp"
#include "common/source/reporter.hpp"
#include "workbench/cli/options.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench {

struct Invocation {
    const Request& request;
    Host& host;
    Terminal terminal;

    // Reads and decodes a file, or standard input for "-". Throws a UsageError if it cannot.
    SourceText read_program(const std::string& path) const;
    // The language that --lang or --dialect gives. Null if neither does.
    const Descriptor* named_language() const;
    // The request's options, with any dialect's file read. The language is that of --lang, or else of the
    // program's file, if there is one, or else of the dialect.
    RunOptions options_for(const SourceText* program) const;

    // All that a view runs: its file, and then each -e.
    struct Job {
        RunOptions options;
        std::vector<SourceText> programs;
    };
    Job job() const;

    // To the file that -o names, whole or not at all, or else to standard output.
    void write_report(std::string_view text) const;
    bool report_is_coloured() const { return terminal.colours_output && request.output_path.empty(); }

    // These go to standard error.
    void report_error(const Error& error, const Sources& sources) const;
    void show_report(const std::string& lines) const;  // Of an error that has been worded already.
    void tell(const std::string& sentence) const;      // With its control characters escaped.
};

inline constexpr std::string_view standard_input_name = "<stdin>";
inline constexpr std::string_view argument_text_name = "<-e>";

// Does something with a file that the command named, so that a failure is a UsageError. A fault in the
// program that the file holds is still the program's.
template <class Action>
auto on_named_file(Action action) {
    try {
        return action();
    } catch (const Error& error) {
        if (error.catchable() && error.kind != ErrorKind::Syntax) throw UsageError(error);
        throw;
    }
}

}  // namespace triglot::workbench
