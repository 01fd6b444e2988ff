#include "logo/workspace/glossary.hpp"

#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "logo/data/unsupported.hpp"
#include "turtle/drawing/colour_names.hpp"

namespace triglot::logo {
namespace {

// Words that programs write, though they are not procedures.
constexpr std::string_view keywords = "end toplevel";

std::string_view why_lacking_in(const System& system, std::string_view name) {
    return system.why_lacking != nullptr ? system.why_lacking(name) : std::string_view();
}

std::string_view why_lacking_anywhere(std::string_view name) {
    for (const System* system : systems()) {
        if (const std::string_view reason = why_lacking_in(*system, name); !reason.empty()) return reason;
    }
    return why_unsupported(name);
}

std::string_view translation(std::string_view word, const Dialect& dialect) {
    return dialect.vocabulary != nullptr ? dialect.vocabulary->english(word, dialect.system->name)
                                         : std::string_view();
}

}  // namespace

BuiltIns& Glossary::built_ins(const System& system) {
    if (&system == &berkeley_system) return berkeley_;
    std::unique_ptr<BuiltIns>& kept = others_[&system];
    if (!kept) {
        auto fresh = std::make_unique<BuiltIns>(interpreter_, std::span<const EmbeddedFile>());
        add_built_ins_(system, *fresh);
        kept = std::move(fresh);
    }
    return *kept;
}

const Procedure* Glossary::find_in(const System& system, std::string_view name) {
    if (is_private(name) || !why_lacking_in(system, name).empty()) return nullptr;
    const Vocabulary* synonyms = table_.synonyms(system);
    const std::string_view synonym = synonyms != nullptr ? synonyms->english(name) : "";
    const SystemName meant = split_system(synonym.empty() ? name : synonym, system);
    const Symbol symbol = interpreter_.heap().intern(meant.name);
    const Procedure* own = built_ins(*meant.system).find(symbol);
    return own != nullptr ? own : berkeley_.find(symbol);
}

// A vocabulary has words for things that only some systems have. They can be used under any.
const Procedure* Glossary::find_anywhere(std::string_view english, const System& usual) {
    const SystemName meant = split_system(english, usual);
    if (!why_lacking_in(*meant.system, meant.name).empty()) return nullptr;
    const Procedure* found = find_in(*meant.system, meant.name);
    if (found == nullptr && !logo::why_unsupported(meant.name).empty()) return nullptr;
    for (const System* other : systems()) {
        if (found == nullptr) found = find_in(*other, meant.name);
    }
    return found;
}

const Procedure* Glossary::find(std::string_view word, const Dialect& dialect) {
    const std::string_view english = translation(word, dialect);
    return english.empty() ? find_in(*dialect.system, word) : find_anywhere(english, *dialect.system);
}

std::string_view Glossary::why_unsupported(std::string_view word, const Dialect& dialect) {
    if (find(word, dialect) != nullptr) return {};
    return translation(word, dialect).empty() ? why_lacking_in(*dialect.system, word)
                                              : why_lacking_anywhere(dialect.english(word));
}

std::vector<std::string> Glossary::words(const Dialect& dialect) {
    std::vector<std::string> result;
    for (const Vocabulary* vocabulary : {dialect.vocabulary, table_.synonyms(*dialect.system)}) {
        if (vocabulary == nullptr) continue;
        for (const Vocabulary::Entry& entry : vocabulary->entries()) {
            if (find(entry.words.front(), dialect) != nullptr || entry.english == "end")
                result.insert(result.end(), entry.words.begin(), entry.words.end());
        }
    }
    if (dialect.system != &berkeley_system) {
        for (const Symbol name : built_ins(*dialect.system).public_names()) result.emplace_back(name.name());
    }
    return result;
}

const System* Glossary::lender_of(std::string_view name, bool is_in_file) {
    for (const System* system : systems()) {
        if (is_among(name, system->lends) || (is_in_file && is_among(name, system->lends_to_files)))
            return system;
    }
    return nullptr;
}

const Dialect& Glossary::read_dialect(const std::string& file_name, std::string_view text) {
    Vocabulary vocabulary(file_name, text);
    for (const Vocabulary::Entry& entry : vocabulary.entries()) check(vocabulary, entry);
    return table_.add(file_name, std::move(vocabulary));
}

void Glossary::check(const Vocabulary& vocabulary, const Vocabulary::Entry& entry) {
    const std::string& english = entry.english;
    const bool is_colour =
        std::ranges::count(turtle::named_colours, english, &turtle::NamedColour::name) != 0;
    if (is_colour || is_among(english, keywords) || find_anywhere(english, berkeley_system) != nullptr ||
        !why_lacking_anywhere(split_system(english, berkeley_system).name).empty()) {
        return;
    }
    Suggester suggester(english);
    for (const Symbol name : berkeley_.public_names()) suggester.consider(name.name());
    const bool is_reversed = find_anywhere(entry.words.front(), berkeley_system) != nullptr;
    vocabulary.refuse(entry.line,
                      "Logo has nothing called " + english + ": " +
                          (is_reversed ? "the English name goes before the colon"
                                       : suggester.advice().value_or("help lists the English names")));
}

}  // namespace triglot::logo
