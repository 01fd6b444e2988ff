// Answers a client's requests, each of which is a call of a method of the npm package's Session. It is a
// client of the workbench's Console, as the terminal is.
#pragma once

#include "playground/engine/server/client_host.hpp"
#include "playground/engine/server/debugging.hpp"
#include "playground/engine/server/pacer.hpp"
#include "workbench/session/console.hpp"

namespace triglot::playground {

class Server {
public:
    // `settings` is the first request. Throws a UsageError if they are wrong.
    Server(Connection& connection, const Json& settings, const Platform& platform);

    // An error of the program is part of the answer. One of the request is thrown.
    Json answer(const Json& request);

private:
    workbench::Session& session() { return console_.session(); }

    Json run(const Json& request);
    Json enter(const Json& request);
    Json finish(const Json& request);
    Json restart(const Json& request);
    Json choose(const Json& request);
    Json dialects(const Json& request);
    Json view(const Json& request);
    Json picture(const Json& request);
    Json shape(const Json& request);
    Json completions(const Json& request);
    Json reference(const Json& request);
    Json decode(const Json& request);

    void follow_session();
    Json conclude(const workbench::Outcome& outcome);

    Connection& connection_;
    MemoryHost files_;
    ClientHost host_;
    Pacer pacer_{connection_};
    workbench::Console console_;
    DebuggerLines debugger_lines_{console_, host_, connection_};
    const workbench::Session* shown_;  // Whose drawing the client has.
};

}  // namespace triglot::playground
