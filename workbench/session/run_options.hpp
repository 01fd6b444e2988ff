// All that decides how a program runs, as plain data. Any client fills one in and makes a Session of it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/eval/stop_switch.hpp"
#include "common/host/guarded_host.hpp"
#include "common/host/platform.hpp"
#include "turtle/turtle.hpp"
#include "workbench/session/language_table.hpp"

namespace triglot::workbench {

inline constexpr const char* program_name = "triglot";
inline constexpr std::size_t least_memory_limit = std::size_t{4} << 20;

struct RunOptions {
    const Descriptor* language = nullptr;
    const EnvironmentPolicy* policy = nullptr;  // Null for the language's own.
    bool textbook_engine = false;               // In place of the machine.
    bool frames = false;
    OptionValues language_options = {};
    DialectChoice dialect = {};  // One of the language's.
    turtle::Settings turtle = {};
    std::optional<std::uint64_t> seed = {};
    std::size_t memory_limit = Heap::default_limit;
    bool memory_limit_is_given = false;  // If it is not, a view chooses its own.
    std::size_t output_limit = no_output_limit;
    double time_limit = 0;  // In seconds, for each text that is run. Zero is none.
    bool sandbox = false;
    bool gc_stress = false;
    // Values are written with the output, as a REPL shows them. Otherwise they come back in the Outcome.
    bool echo_values = true;
    std::vector<std::string> command_line = {program_name};  // As the program sees it.
    Platform platform = {};

    // Gives the text of a note that has a Remedy, in the client's own words. If null, the note stands.
    std::string (*word_remedy)(const Note&) = nullptr;
    // The languages that a text may turn out to be in, and that ,lang can change to.
    const LanguageTable* languages = &built_in_languages();
    // Copies of the options share it, so one request stops whichever session a view is running.
    std::shared_ptr<StopSwitch> stop = std::make_shared<StopSwitch>();
};

std::string policy_names(std::string_view separator);
// Throws a UsageError that lists the names.
const EnvironmentPolicy& policy_named(std::string_view name);
const EnvironmentPolicy& policy_of(const RunOptions& options);

// Throws a UsageError if the options contradict each other.
void check_options(const RunOptions& options);

}  // namespace triglot::workbench
