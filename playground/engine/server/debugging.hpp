// The debugger, as the client sees it: its breakpoints, where it is looking, and the prompt of a stopped run.
#pragma once

#include "playground/engine/server/client_host.hpp"
#include "playground/engine/server/messages.hpp"
#include "workbench/session/console.hpp"

namespace triglot::playground {

// Each is a list of texts such as "square" or "main.scm:3".
Json breakpoints_json(workbench::Session& session);
void accept_breakpoints(workbench::Session& session, const Json& breakpoints);

Json debugging_json(workbench::Console& console);  // Null unless the debugger is open.

// Asks the client for each line, and tells it where the run has stopped.
class DebuggerLines final : public LineSource {
public:
    DebuggerLines(workbench::Console& console, ClientHost& host, Connection& connection)
        : console_(console), host_(host), connection_(connection) {}

    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override;

private:
    workbench::Console& console_;
    ClientHost& host_;
    Connection& connection_;
};

}  // namespace triglot::playground
