// Runs another program as a filter: gives it some bytes, and takes what it writes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace triglot {

struct FilterResult {
    bool succeeded = false;
    std::string output;
    std::string complaint;  // Its standard error, or the name of the signal that ended it.
};

// The command's first word is looked for on the PATH; if it is not there, the result is empty. `defaults` are
// environment variables, as NAME=VALUE, for where this process has none of that name.
//
// Ctrl-C or a limit ends the program, and throws an Error. A stop that is due already does not, since a
// stopped run still leaves its drawing; the overtime for that does run out.
std::optional<FilterResult> run_filter(std::vector<std::string> command, std::vector<std::string> defaults,
                                       std::string_view input);

}  // namespace triglot
