// The whole program as one function, so that tests can run it on any host.
#pragma once

#include "common/host/host.hpp"
#include "common/posix/terminal.hpp"

namespace triglot::workbench {

// Carries out a command line, given without the program's name. Returns the exit status.
int run(const std::vector<std::string>& arguments, Host& host, Terminal terminal = {});

}  // namespace triglot::workbench
