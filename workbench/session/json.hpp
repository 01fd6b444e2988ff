// The JSON that the command line and the views have in common.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "workbench/session/outcome.hpp"

namespace triglot::workbench {

using Json = nlohmann::ordered_json;

// What the `kind` of an error is called in JSON.
std::string_view kind_name(ErrorKind kind);
// Null, or an object with `message`, `file`, `line`, `column` and `kind`.
Json failure_json(const std::optional<Diagnostic>& failure);
// On one line, or indented. Text that is not UTF-8 is mended.
std::string json_text(const Json& json, int indentation = -1);

}  // namespace triglot::workbench
