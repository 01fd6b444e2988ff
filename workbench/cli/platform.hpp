// The engine's memory and stack, for a program that owns its process.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "common/posix/platform.hpp"

namespace triglot::workbench {

inline Platform command_line_platform() {
    Platform platform = posix_platform();
    platform.exit_out_of_memory = [] {
        std::fputs("triglot: the system has no more memory; a lower --memory-limit stops a program sooner\n",
                   stderr);
        std::_Exit(3);
    };
    return platform;
}

}  // namespace triglot::workbench
