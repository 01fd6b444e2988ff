// The table of languages: the one place that names them all.
#pragma once

#include "workbench/cli/options.hpp"

namespace triglot::workbench {

struct LanguageInfo {
    std::string_view name;  // As --lang spells it.
    std::string_view title;
    std::string_view extensions;  // Parted by spaces.
    const EnvironmentPolicy& policy;
    std::unique_ptr<Language> (*make)(Interpreter&, turtle::Turtle&, const RunOptions&);
};

extern const LanguageInfo calculator_language, scheme_language, logo_language;

// These two throw a UsageError that lists the names.
const LanguageInfo& language_named(std::string_view name);
const EnvironmentPolicy& policy_named(std::string_view name);

const LanguageInfo* language_of_path(std::string_view path);  // By its extension.
const EnvironmentPolicy& policy_of(const RunOptions& options);
// Throws a UsageError if the options contradict each other.
void check_options(const RunOptions& options);

// A path's last part without its extension, and that extension, in lower case and without its dot.
std::string stem_of(std::string_view path);
std::string extension_of(std::string_view path);

}  // namespace triglot::workbench
