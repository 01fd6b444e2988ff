// Between the JSON of requests and replies, and the workbench's own data. playground/session/types.ts
// describes every field.
#pragma once

#include "workbench/session/json.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::playground {

using workbench::Json;

// Throws a UsageError that names an option which is wrong.
workbench::RunOptions options_from(const Json& settings);

Json range_json(const workbench::Range& range);
// `report` is the error as the command line words it.
Json diagnostic_json(const workbench::Diagnostic& diagnostic, const std::string& report);
Json help_json(const HelpEntry& entry);

}  // namespace triglot::playground
