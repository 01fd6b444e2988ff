// The table of subcommands. A row gives a subcommand its name, its flags, its help and its function.
#pragma once

#include "workbench/cli/invocation.hpp"

namespace triglot::workbench {

struct Subcommand {
    enum class Files : std::uint8_t { None, One, Many };

    std::string_view name;
    std::string_view help;
    Files files;
    std::string_view formats;  // Parted by spaces, with the default first.
    std::string_view flags;    // Which of the ViewOptions it takes, and whether it takes --scope.
    // Returns the exit status. An Error that it throws is reported without a place.
    int (*run)(const Invocation&);
};

std::span<const Subcommand> subcommands();

}  // namespace triglot::workbench
