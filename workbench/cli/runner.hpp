// Runs a program as the command line asks: its file, then each -e, then the REPL if one is wanted, and
// last its drawing. On the way it reports errors, and works out the exit status.
#pragma once

#include "workbench/cli/drawing_output.hpp"
#include "workbench/cli/entry_loop.hpp"

namespace triglot::workbench {

class Runner final : private EntryLoop {
public:
    // The first error is also left in `first_error`, for --json. `check` supplies the REPL's lines itself.
    Runner(const Invocation& invocation, std::optional<Diagnostic>& first_error, LineSource* lines = nullptr);

    int run();  // Returns the exit status.

    // The same in steps, for `check`.

    bool start();  // The file, and each -e. Returns whether the REPL is to follow.
    using EntryLoop::read_all;
    int finish();

    Console& console() override { return *console_; }

private:
    void open_console(const std::optional<SourceText>& file);
    LineSource& lines();
    void await_first_step();
    bool run_file(const SourceText& file);
    bool run_text(std::string_view text);
    void run_terminal();

    bool run_entry(const Repl::Entry& entry) override;
    bool handle_input_error(const Error& error) override;
    bool handle(const Outcome& outcome);
    bool report(const Error& error, int status);

    const Invocation given_;
    RedirectedHost diverted_;  // With `-o -`, standard output is the drawing's alone.
    const Invocation invocation_;
    DrawingOutput drawing_output_;
    std::optional<Console> console_;
    std::optional<Diagnostic>& first_error_;
    LineSource* lines_;
    std::unique_ptr<LineSource> own_lines_;  // Made when they are first needed.

    // An error ends the file and the -e's, but the REPL goes on after one.
    enum class Stage : std::uint8_t { Arguments, PipedRepl, TerminalRepl, Finishing };
    Stage stage_ = Stage::Arguments;
    bool has_exited_ = false;
    int status_ = 0;
    int file_status_ = 0;  // What the file gave to exit, if more ran after it.
};

}  // namespace triglot::workbench
