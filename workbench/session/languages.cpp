#include "workbench/session/languages.hpp"

#include "calculator/front_end.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/front_end.hpp"
#include "workbench/cli/status.hpp"

namespace triglot::workbench {

constexpr LanguageInfo calculator_language = {
    "calc", "Calculator", "calc", lexical_scope,
    [](Interpreter& interpreter, turtle::Turtle&, const RunOptions&) {
        return calculator::make_language(interpreter);
    }};

constexpr LanguageInfo scheme_language = {
    "scheme", "Scheme", "scm ss sld sls rkt", lexical_scope,
    [](Interpreter& interpreter, turtle::Turtle& turtle, const RunOptions& options) {
        return scheme::make_language(interpreter, turtle, options.scheme);
    }};

constexpr LanguageInfo logo_language = {
    "logo", "Logo", "logo lg lgo", dynamic_scope,
    [](Interpreter& interpreter, turtle::Turtle& turtle, const RunOptions&) {
        return logo::make_language(interpreter, turtle);
    }};

namespace {

template <class Test>
const LanguageInfo* find_language(Test test) {
    for (const LanguageInfo* language : {&calculator_language, &scheme_language, &logo_language}) {
        if (test(*language)) return language;
    }
    return nullptr;
}

const LanguageInfo* language_with_extension(const std::string& extension) {
    return find_language(
        [&](const LanguageInfo& language) { return is_among(extension, language.extensions); });
}

std::string_view file_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

const LanguageInfo& language_named(std::string_view name) {
    const std::string wanted = utf8::to_lower(name);
    const LanguageInfo* language = find_language(
        [&](const LanguageInfo& candidate) { return utf8::to_lower(candidate.title) == wanted; });
    if (language == nullptr) language = language_with_extension(wanted);
    if (language == nullptr)
        throw UsageError("unknown language " + std::string(name) + ": choose calc, scheme or logo");
    return *language;
}

const EnvironmentPolicy& policy_named(std::string_view name) {
    if (utf8::to_lower(name) == lexical_scope.name()) return lexical_scope;
    if (utf8::to_lower(name) == dynamic_scope.name()) return dynamic_scope;
    throw UsageError("unknown scope " + std::string(name) + ": choose lexical or dynamic");
}

const LanguageInfo* language_of_path(std::string_view path) {
    return language_with_extension(extension_of(path));
}

const EnvironmentPolicy& policy_of(const RunOptions& options) {
    return options.policy != nullptr ? *options.policy : options.language->policy;
}

void check_options(const RunOptions& options) {
    if (options.language != &scheme_language) return;
    if (const auto reason = scheme::objection(options.scheme, policy_of(options))) throw UsageError(*reason);
}

std::string stem_of(std::string_view path) {
    const std::string_view name = file_name(path);
    return std::string(name.rfind('.') == 0 ? name : name.substr(0, name.rfind('.')));
}

std::string extension_of(std::string_view path) {
    const std::string_view rest = file_name(path).substr(stem_of(path).size());
    return rest.empty() ? "" : utf8::to_lower(rest.substr(1));
}

}  // namespace triglot::workbench
