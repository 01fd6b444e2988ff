// What --json gathers, and prints at the end of a run.
#pragma once

#include "common/host/host.hpp"
#include "workbench/session/outcome.hpp"

namespace triglot::workbench {

struct JsonResult {
    std::string output;
    std::string messages;
    std::optional<Diagnostic> failure;

    void write(Host& host, int status) const;  // A piece at a time, as memory may be short.
    static void on_fatal_signal(const void* result, int status, std::string_view reason);
};

}  // namespace triglot::workbench
