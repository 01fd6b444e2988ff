// The flags of each command, as plain data: their names, their help, and what they record in a request.
#pragma once

#include <functional>

#include "workbench/cli/options.hpp"

namespace triglot::workbench {

struct Flag {
    using Action = std::function<void(const std::string&)>;

    // What a value must be. A wrong one gets the answer "--seed takes a whole number, not 'x'".
    struct Rule {
        std::string what;
        std::function<bool(const std::string&)> accepts;  // If null, anything will do.
    };

    std::string names;
    std::string value;  // What the help calls it. It is empty for a switch, which takes none.
    std::string help;
    std::string group;  // Its heading in the help. With none, it is hidden.
    Rule rule;
    Action action;  // It is given each value in turn.
};

// The subcommand is null for triglot's own flags. The request must outlive them.
std::vector<Flag> flags_of(const Subcommand* subcommand, Request& request);

}  // namespace triglot::workbench
