// The world as a program sees it in a page: the client's console, the real clock, and files in memory.
//
// The client keeps the files. It sends those that have changed before a run, and is sent those that the run
// has changed.
#pragma once

#include "common/host/forwarding_host.hpp"
#include "common/host/memory_host.hpp"
#include "playground/engine/server/connection.hpp"

namespace triglot::playground {

class ClientHost final : public ForwardingHost {
public:
    // `files` must outlive it. With `is_interactive`, a person is typing and watching.
    ClientHost(Connection& connection, MemoryHost& files, bool is_interactive)
        : ForwardingHost(files), connection_(connection), files_(files), is_interactive_(is_interactive) {}

    // Each is an object from a file's name to its text, or to null if it has been removed.
    void accept_changes(const workbench::Json& changes);
    workbench::Json collect_changes();
    void start_line() { at_line_start_ = true; }  // The client has shown something of its own.

    void write(std::string_view text) override;
    void write_message(std::string_view text) override { connection_.write(true, text); }
    bool at_line_start() const override { return at_line_start_; }
    std::optional<std::string> read_line() override;
    std::optional<std::string> read_line_for(
        const workbench::Json& debugging);  // See Connection::ask_for_line.
    bool is_interactive() const override { return is_interactive_; }

    double seconds_running() override { return seconds_now() - start_; }
    double seconds_since_1970() override;
    void pause(double seconds) override;
    std::uint64_t random_seed() override;

private:
    Connection& connection_;
    MemoryHost& files_;
    bool is_interactive_;
    bool at_line_start_ = true;
    double start_ = seconds_now();
    std::map<std::string, std::string> clients_files_;
};

}  // namespace triglot::playground
