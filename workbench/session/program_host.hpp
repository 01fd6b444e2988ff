// The host that a session's program sees. It stands in front of the client's host and applies the
// options that concern the outside world: the output limit, the seed and the command line.
#pragma once

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

class ProgramHost final : public GuardedHost {
public:
    ProgramHost(Host& inner, const RunOptions& options)
        : GuardedHost(inner, options.output_limit), options_(options), seed_(options.seed) {}

    void write(std::string_view text) override {
        if (has_console) GuardedHost::write(text);
    }
    std::optional<std::string> read_line() override {
        has_read_input = has_read_input || has_console;
        return has_console ? GuardedHost::read_line() : std::nullopt;
    }
    // Always the same, so that a view can run the session again and get the same random numbers.
    std::uint64_t random_seed() override {
        was_asked_for_seed = true;
        if (!seed_) seed_ = GuardedHost::random_seed();
        return *seed_;
    }
    std::vector<std::string> command_line() override { return options_.command_line; }

    bool has_console = true;
    bool has_read_input = false;
    bool was_asked_for_seed = false;

private:
    const RunOptions& options_;
    std::optional<std::uint64_t> seed_;
};

}  // namespace triglot::workbench
