#include "playground/engine/server/messages.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "common/host/exit_status.hpp"
#include "workbench/session/dialect_choice.hpp"

namespace triglot::playground {
namespace {

std::size_t bytes_from(const Json& settings, const std::string& name, std::size_t least, std::size_t usual) {
    if (!settings.contains(name)) return usual;
    const double bytes = settings[name].get<double>() * (1 << 20);
    if (bytes < least) throw UsageError(name + " must be at least " + std::to_string(least >> 20) + " MiB");
    return bytes < SIZE_MAX ? static_cast<std::size_t>(bytes) : SIZE_MAX;
}

void add_language_option(workbench::RunOptions& options, const std::string& name, const Json& value) {
    for (const Descriptor* language : options.languages->rows()) {
        const auto option = std::ranges::find(language->options, name, &LanguageOption::name);
        if (option == language->options.end()) continue;
        if (option->kind == LanguageOption::Kind::Switch) {
            if (value.get<bool>()) options.language_options.add(name);
            return;
        }
        const std::string text = value;
        const std::string choices(option->values);
        if (option->kind == LanguageOption::Kind::Choice &&
            ("|" + choices + "|").find("|" + text + "|") == std::string::npos) {
            throw UsageError(name + " must be one of " + choices);
        }
        return options.language_options.add(name, text);
    }
    throw UsageError("no language has the option " + name);
}

}  // namespace

workbench::RunOptions options_from(const Json& settings) {
    workbench::RunOptions options;
    options.dialect = {settings.value("dialect", ""), settings.value("dialectText", "")};
    options.language = settings.contains("language")
                           ? &options.languages->named(settings["language"].get<std::string>())
                           : workbench::language_of_dialect(*options.languages, options.dialect.name);
    if (options.language == nullptr) options.language = &options.languages->usual();
    if (settings.contains("scope") && !settings["scope"].is_null())
        options.policy = &workbench::policy_named(settings["scope"].get<std::string>());
    if (settings.contains("seed")) options.seed = settings["seed"].get<std::uint64_t>();
    options.memory_limit =
        bytes_from(settings, "memoryLimit", workbench::least_memory_limit, options.memory_limit);
    options.memory_limit_is_given = settings.contains("memoryLimit");
    options.output_limit = bytes_from(settings, "outputLimit", 0, options.output_limit);
    options.time_limit = settings.value("timeLimit", 0.0);
    options.sandbox = settings.value("sandbox", false);
    options.echo_values = settings.value("echoValues", false);
    const Json language_options = settings.value("languageOptions", Json::object());
    for (const auto& [name, value] : language_options.items()) add_language_option(options, name, value);
    return options;
}

Json range_json(const workbench::Range& range) {
    if (range.line == 0) return nullptr;
    return {{"file", range.file},
            {"line", range.line},
            {"column", range.column},
            {"endLine", range.end_line},
            {"endColumn", range.end_column}};
}

Json diagnostic_json(const workbench::Diagnostic& diagnostic, const std::string& report) {
    Json notes = Json::array();
    for (const auto& [text, range] : diagnostic.notes)
        notes.push_back({{"text", text}, {"range", range_json(range)}});
    Json backtrace = Json::array();
    for (const auto& [procedure, called_at, repeats] : diagnostic.backtrace)
        backtrace.push_back(
            {{"procedure", procedure}, {"calledAt", range_json(called_at)}, {"repeats", repeats}});
    return {{"kind", workbench::kind_name(diagnostic.kind)},
            {"message", diagnostic.message},
            {"range", range_json(diagnostic.range)},
            {"notes", notes},
            {"backtrace", backtrace},
            {"report", report}};
}

Json help_json(const HelpEntry& entry) {
    return {{"name", entry.name},
            {"otherNames", entry.other_names},
            {"usage", entry.usage},
            {"text", entry.text},
            {"topic", entry.topic}};
}

}  // namespace triglot::playground
