// The REPL for a person at a terminal: a banner, a line editor, and hints for a newcomer. Nothing that
// goes wrong ends it or counts against the exit status, and the limits start afresh for each entry.
#pragma once

#include "workbench/cli/drawing_output.hpp"
#include "workbench/cli/entry_loop.hpp"

namespace triglot::workbench {

class TerminalRepl final : private EntryLoop {
public:
    TerminalRepl(const Invocation& invocation, Console& console, LineSource& editor,
                 DrawingOutput& drawing_output);

    int run();  // Returns the exit status.

private:
    Console& console() override { return console_; }
    bool run_entry(const Repl::Entry& entry) override;
    bool handle_input_error(const Error& error) override;
    bool read_until_interrupted();  // Returns whether the REPL has ended.
    bool prepare_for_entry(bool gives_way_out);
    bool report(const Error& error);

    const Invocation& invocation_;
    Console& console_;
    LineSource& editor_;
    DrawingOutput& drawing_output_;
    std::optional<int> exit_status_;  // Once the program has asked to end.
    bool has_mentioned_drawing_ = false;
    bool has_mentioned_debugger_ = false;
};

// Whether a terminal, but no pipe, could show this line in the answer to that entry.
bool is_terminal_remark(std::string_view line, std::string_view entry, const Descriptor& language);

}  // namespace triglot::workbench
