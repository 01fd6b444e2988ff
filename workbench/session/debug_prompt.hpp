// The prompt of a stopped program.
//
// A console usually waits to be handed each entry. But a program that has stopped is in the middle of one,
// so the console must then ask its client for lines, and show the errors itself.
#pragma once

#include "common/repl/line_source.hpp"
#include "workbench/session/debugger/debugger.hpp"

namespace triglot::workbench {

class Console;

class DebugPrompt final : public DebuggerClient {
public:
    explicit DebugPrompt(Console& console) : console_(console) {}

    // Says why the debugger is open, and takes entries until it closes.
    std::optional<std::string> on_stop() override;

private:
    std::optional<std::string> take_entries(LineSource& lines);
    bool read_more(LineSource& lines);
    void show(const Error& error);

    Console& console_;
};

}  // namespace triglot::workbench
