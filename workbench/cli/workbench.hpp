// The whole program as one function, so that tests can run it on any host.
#pragma once

#include "common/host/host.hpp"
#include "common/posix/terminal.hpp"
#include "workbench/session/language_table.hpp"

namespace triglot::workbench {

// Carries out a command line, given without the program's name. Returns the exit status.
int run(const std::vector<std::string>& arguments, Host& host, Terminal terminal = {},
        const LanguageTable& languages = built_in_languages());

}  // namespace triglot::workbench
