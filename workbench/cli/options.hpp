// What the command line asks for, as plain data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/host/guarded_host.hpp"
#include "scheme/front_end.hpp"
#include "turtle/turtle.hpp"

namespace triglot::workbench {

struct LanguageInfo;
struct Subcommand;

// All that decides how a program runs.
struct RunOptions {
    const LanguageInfo* language = nullptr;
    const EnvironmentPolicy* policy = nullptr;  // Null for the language's own.
    bool frames = false;
    scheme::Options scheme = {};
    turtle::Settings turtle = {};
    std::optional<std::uint64_t> seed = {};
    std::size_t memory_limit = Heap::default_limit;
    bool memory_limit_is_given = false;  // If it is not, a view chooses its own.
    std::size_t output_limit = no_output_limit;
    bool sandbox = false;
    bool gc_stress = false;
    std::vector<std::string> command_line = {"triglot"};  // As the program sees it.
    Platform platform = {};
};

// Each view is given only the flags that its row of the subcommand table names.
struct ViewOptions {
    std::string format;  // From --format, --json or the extension of -o, or else the view's first.
    std::optional<std::uint64_t> max_steps;
    std::string at;
    std::string from;
    bool blank = false;
    std::vector<std::string> only;
    std::optional<std::uint64_t> max_calls;
    std::string call;
    std::string sizes;
    bool brief = false;
    std::optional<std::uint64_t> lines;
};

struct Request {
    const Subcommand* subcommand = nullptr;  // Null to run a program.
    RunOptions run;                          // Its language is null unless --lang was given.
    ViewOptions view;
    std::vector<std::string> files;
    std::vector<std::string> texts;  // Given with -e.
    std::string output_path;         // Given with -o.
    double time_limit = 0;           // In seconds, for the whole command. Zero is none.
    bool interactive = false;
    bool animate = false;
    bool json = false;

    bool wants_repl() const { return interactive || (files.empty() && texts.empty()); }
};

}  // namespace triglot::workbench
