// The JSON that the workbench and the views have in common.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "workbench/session/session.hpp"

namespace triglot::workbench {

using Json = nlohmann::ordered_json;

// Null, or an object with `message`, `file`, `line`, `column` and `kind`.
Json failure_json(const std::optional<Failure>& failure);
// On one line, or indented. Text that is not UTF-8 is mended.
std::string json_text(const Json& json, int indentation = -1);

// What --json gathers, and prints at the end of a run.
struct JsonResult {
    std::string output;
    std::string messages;
    std::optional<Failure> failure;

    std::string text(int status) const;
    static void on_fatal_signal(const void* result, int status, std::string_view reason);
};

}  // namespace triglot::workbench
