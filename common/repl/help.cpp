#include "common/repl/help.hpp"

#include <algorithm>

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

std::string describe(const HelpEntry& entry) {
    std::vector<std::string> words;
    for (std::string_view rest = trim(entry.text); !rest.empty();) words.emplace_back(take_word(rest));
    std::string text = entry.usage + "\n" + wrap_words(words, 4);
    if (entry.other_names.empty()) return text;
    words = {"Names:", entry.name};
    words.insert(words.end(), entry.other_names.begin(), entry.other_names.end());
    return text + wrap_words(words, 4);
}

}  // namespace

std::vector<std::string> names_starting(std::string_view start, std::vector<std::string> names) {
    const std::string wanted = utf8::to_lower(start);
    std::erase_if(names, [&](const std::string& name) { return !utf8::to_lower(name).starts_with(wanted); });
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::string help_on(std::string_view name, const Language& language) {
    const std::string wanted = utf8::fold_case(name);
    Suggester suggester(name);
    const auto matches = [&](const std::string& candidate) {
        suggester.consider(candidate);
        return utf8::fold_case(candidate) == wanted;
    };
    std::string descriptions;
    std::string topics;
    std::vector<std::string> in_topic;
    for (const HelpEntry& entry : language.reference()) {
        if (matches(entry.name) || std::ranges::any_of(entry.other_names, matches))
            descriptions += describe(entry);
        if (matches(entry.topic)) in_topic.push_back(entry.name);
        const std::string line = "    " + entry.topic + "\n";
        if (topics.find(line) == std::string::npos) topics += line;
    }
    if (!descriptions.empty()) return descriptions;
    if (!in_topic.empty()) return wrap_words(in_topic, 4);
    if (wanted == "topics") return ",help TOPIC lists the names in one of these:\n" + topics;
    throw Error(ErrorKind::Other, std::string(name) + " is not built in, so there is no help on it")
        .with_note(suggester.best() ? "did you mean " + *suggester.best() + "?"
                                    : ",help topics lists what is");
}

}  // namespace triglot
