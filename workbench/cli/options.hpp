// What the command line asks for, as plain data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

struct Subcommand;

// Each view is given only the flags that its row of the subcommand table names.
struct ViewOptions {
    // From --format, --json or the extension of -o, or else the view's first. For a drawing, only --format.
    std::string format;
    std::optional<std::uint64_t> max_steps;
    std::string at;
    std::string from;
    bool blank = false;
    std::vector<std::string> only;
    std::optional<std::uint64_t> max_calls;
    std::optional<std::uint64_t> clip;
    bool no_arguments = false;
    std::string call;
    std::string sizes;
    bool brief = false;
    std::optional<std::uint64_t> lines;
    bool eval_apply = false;
    std::string scopes;
    bool each = false;
    std::string stage;
};

struct Request {
    const Subcommand* subcommand = nullptr;  // Null to run a program.
    RunOptions run;                          // Its language is null unless --lang was given.
    ViewOptions view;
    std::vector<std::string> files;
    std::vector<std::string> texts;  // Given with -e.
    std::string output_path;         // Given with -o.
    std::string encoding;            // Given with --encoding.
    double time_limit = 0;           // In seconds, for the whole command. Zero is none.
    bool interactive = false;
    bool debug = false;
    std::vector<std::string> breakpoints;  // Given with --break.
    bool animate = false;
    bool json = false;

    bool wants_repl() const { return interactive || (files.empty() && texts.empty()); }
    bool wants_debugger() const { return debug || !breakpoints.empty(); }
};

}  // namespace triglot::workbench
