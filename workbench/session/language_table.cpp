#include "workbench/session/language_table.hpp"

#include <map>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {
namespace {

std::string_view file_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

LanguageTable LanguageTable::with(const Descriptor& language) const {
    LanguageTable longer = *this;
    longer.rows_.push_back(&language);
    return longer;
}

const Descriptor* LanguageTable::with_extension(std::string_view extension) const {
    for (const Descriptor* language : rows_) {
        if (is_among(extension, language->extensions)) return language;
    }
    return nullptr;
}

const Descriptor* LanguageTable::find(std::string_view name) const {
    const std::string wanted = utf8::to_lower(name);
    for (const Descriptor* language : rows_) {
        if (language->name == wanted || utf8::to_lower(language->title) == wanted) return language;
    }
    return with_extension(wanted);
}

const Descriptor& LanguageTable::named(std::string_view name) const {
    if (const Descriptor* language = find(name)) return *language;
    throw UsageError("unknown language " + std::string(name) + ": choose " +
                     list(&Descriptor::name, ", ", " or "));
}

const Descriptor* LanguageTable::of_path(std::string_view path) const {
    return with_extension(extension_of(path));
}

const Descriptor* LanguageTable::guess(std::string_view text) const {
    constexpr int lines_examined = 200;
    std::map<const Descriptor*, int> votes;
    int total = 0;
    for (int count = 0; count < lines_examined && !text.empty(); ++count) {
        const std::string line = utf8::to_lower(trim(take_line(text)).substr(0, 80));
        for (const Descriptor* language : rows_) {
            if (language->recognises == nullptr || !language->recognises(line)) continue;
            ++votes[language];
            ++total;
        }
    }
    for (const auto& [language, count] : votes) {
        if (count * 4 >= total * 3) return language;
    }
    return nullptr;
}

Unpacker LanguageTable::unpacker() const {
    return [this](std::string_view bytes, const std::string& name, Host& host) -> std::optional<std::string> {
        for (const Descriptor* language : rows_) {
            if (language->unpack == nullptr) continue;
            if (auto text = language->unpack(bytes, name, host)) return text;
        }
        return std::nullopt;
    };
}

LanguageTable::PromptedLine LanguageTable::split_prompt(std::string_view line) const {
    for (const Descriptor* language : rows_) {
        if (line.starts_with(language->prompt)) return {language, line.substr(language->prompt.size())};
        if (line == trim(language->prompt)) return {language};
    }
    return {};
}

std::string LanguageTable::list(std::string_view Descriptor::*field, std::string_view separator,
                                std::string_view last_separator) const {
    std::string text;
    for (const Descriptor* language : rows_) {
        if (language != rows_.front()) text += language == rows_.back() ? last_separator : separator;
        text += trim(language->*field);
    }
    return text;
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
