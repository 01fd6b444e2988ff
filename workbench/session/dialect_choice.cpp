#include "workbench/session/dialect_choice.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {
namespace {

bool reads_file(const Descriptor& language, std::string_view path) {
    const std::string_view extension = language.dialects.file_extension;
    return !extension.empty() && extension_of(path) == extension;
}

std::vector<DialectSummary> dialects_of(const Descriptor& language) {
    return language.dialects.list != nullptr ? language.dialects.list() : std::vector<DialectSummary>();
}

}  // namespace

const Descriptor* language_of_dialect(const LanguageTable& languages, std::string_view name) {
    const std::string wanted = utf8::to_lower(name);
    for (const Descriptor* language : languages.rows()) {
        if (reads_file(*language, name)) return language;
        for (const DialectSummary& dialect : dialects_of(*language)) {
            if (dialect.name == wanted) return language;
        }
    }
    return nullptr;
}

void check_dialect(const LanguageTable& languages, const Descriptor* language, std::string_view name) {
    const Descriptor* owner = language_of_dialect(languages, name);
    if (owner != nullptr && (language == nullptr || language == owner)) return;
    UsageError error(owner == nullptr ? "unknown dialect " + std::string(name)
                                      : std::string(name) + " is a dialect of " + std::string(owner->title) +
                                            ", not of " + std::string(language->title));
    Suggester suggester(name);
    for (const Descriptor* each : languages.rows()) {
        if (language != nullptr && each != language) continue;
        for (const DialectSummary& dialect : dialects_of(*each)) suggester.consider(dialect.name);
        const std::string names = dialect_names(*each, ", ");
        if (!names.empty() || each == language)
            error.notes.push_back({std::string(each->title) + " has " + (names.empty() ? "none" : names)});
    }
    if (owner == nullptr && suggester.best()) error.message += ": did you mean " + *suggester.best() + "?";
    throw UsageError(error);
}

bool names_dialect_file(const LanguageTable& languages, std::string_view name) {
    return std::ranges::any_of(languages.rows(),
                               [&](const Descriptor* language) { return reads_file(*language, name); });
}

DialectChoice dialect_choice(const LanguageTable& languages, const std::string& name, Host& host) {
    if (!names_dialect_file(languages, name)) return {name};
    try {
        return {name, read_source(host, name)};
    } catch (const Error& error) {
        if (error.catchable()) throw UsageError(error);
        throw;
    }
}

std::string dialect_names(const Descriptor& language, std::string_view separator) {
    std::string names;
    for (const DialectSummary& dialect : dialects_of(language)) {
        if (!names.empty()) names += separator;
        names += dialect.name;
    }
    const std::string extension(language.dialects.file_extension);
    return extension.empty() ? names : names + std::string(separator) + "FILE." + extension;
}

}  // namespace triglot::workbench
