#include "logo/tooling/help.hpp"

#include <algorithm>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/workspace/listing.hpp"

namespace triglot::logo {
namespace {

// The title, and the comments that open the body.
std::string own_help(PrimitiveContext& context, const Procedure& procedure) {
    const std::string text = definition_text(context.interpreter(), procedure,
                                             dialect_of(context.workspace().dialects(), procedure));
    std::size_t end = text.find('\n') + 1;
    while (text[text.find_first_not_of(" \t", end)] == ';') end = text.find('\n', end) + 1;
    return text.substr(0, end);
}

std::string help_on(PrimitiveContext& context, Symbol name, const Dialect& dialect) {
    const Procedure& procedure = context.workspace().procedure(name);
    if (procedure.kind == Meaning::Kind::Defined) return own_help(context, procedure);
    const std::string wanted = utf8::without_accents(name.name());
    const auto is_name = [&](const std::string& word) { return utf8::without_accents(word) == wanted; };
    for (const HelpEntry& entry : help_entries(context.workspace().glossary(), dialect)) {
        if (is_name(entry.name) || std::ranges::any_of(entry.other_names, is_name)) {
            return entry.usage + "\n    " + entry.text + "\n";
        }
    }
    throw unknown_procedure(name.name());
}

std::string all_help(PrimitiveContext& context, const Dialect& dialect) {
    constexpr std::size_t width = 78;
    std::string text;
    std::string topic;
    for (const HelpEntry& entry : help_entries(context.workspace().glossary(), dialect)) {
        if (entry.topic != topic) {
            text += (topic.empty() ? "" : "\n") + entry.topic + ":\n ";
            topic = entry.topic;
        }
        if (text.size() - text.rfind('\n') + entry.name.size() > width) text += "\n ";
        text += " " + entry.name;
    }
    return text + "\n";
}

constexpr Primitive help_declarations[] = {
    primitive("help name", "Describes a procedure. With no input, lists the built-in ones.",
              [](Call& call, std::optional<Name> name) {
                  PrimitiveContext& context = context_of(call);
                  context.streams().write(name ? help_on(context, name->symbol, dialect_of(call))
                                               : all_help(context, dialect_of(call)));
              })
        .usually(1),
};

std::vector<HelpEntry> declared_entries(const BuiltIns& built_ins) {
    std::vector<HelpEntry> entries;
    const auto add = [&](std::string_view topic, const Primitive& declaration) {
        if (is_private(declaration.name())) return;
        HelpEntry entry{
            std::string(declaration.name()), {}, {}, std::string(declaration.help), std::string(topic)};
        entry.usage = entry.name + std::string(declaration.usage.substr(declaration.names().size()));
        if (declaration.most == Primitive::any_number) entry.usage += "...";
        declaration.for_each_name([&](std::string_view name) {
            if (name != entry.name) entry.other_names.emplace_back(name);
        });
        entries.push_back(std::move(entry));
    };
    for (const auto& [topic, declaration] : built_ins.declarations()) add(topic, *declaration);
    const Library& library = built_ins.library();
    for (const Symbol name : built_ins.public_names()) {
        if (library.has(name)) entries.push_back(library.help(name));
    }
    return entries;
}

bool is_same_procedure(const Meaning& a, const Meaning& b) {
    return a.primitive == b.primitive && a.form == b.form && a.code == b.code;
}

// The words that a program in a dialect can use, with what each means. The vocabulary's come first.
class SpokenWords {
public:
    SpokenWords(Glossary& glossary, const Dialect& dialect) : glossary_(glossary), dialect_(dialect) {
        for (const std::string& word : glossary.words(dialect)) add(word);
        for (const System* system : systems()) {
            for (const std::string_view list : {system->lends, system->lends_to_files}) {
                for (std::string_view rest = list; !rest.empty();) add(std::string(take_word(rest)));
            }
        }
    }

    // Nothing if no word means it.
    std::optional<HelpEntry> renamed(HelpEntry entry, const Meaning& meaning) const {
        std::vector<std::string> english = {entry.name};
        english.insert(english.end(), entry.other_names.begin(), entry.other_names.end());
        std::vector<std::string> names;
        const auto keep = [&](const std::string& word, const Procedure* meant) {
            if (meant != nullptr && is_same_procedure(*meant, meaning) &&
                std::ranges::count(names, word) == 0)
                names.push_back(word);
        };
        for (const auto& [word, meant] : words_) {
            if (dialect_.vocabulary != nullptr && !dialect_.vocabulary->english(word).empty())
                keep(word, meant);
        }
        for (const std::string& word : english) keep(word, meaning_of(word));
        for (const auto& [word, meant] : words_) keep(word, meant);
        if (names.empty()) return std::nullopt;
        entry.usage.replace(0, entry.name.size(), names.front());
        entry.name = names.front();
        entry.other_names.assign(names.begin() + 1, names.end());
        return entry;
    }

private:
    const Procedure* meaning_of(const std::string& word) const {
        if (const Procedure* own = glossary_.find(word, dialect_)) return own;
        const System* lender = Glossary::lender_of(word, /*is_in_file=*/true);
        return lender != nullptr ? glossary_.find_in(*lender, word) : nullptr;
    }
    void add(const std::string& word) { words_.emplace_back(word, meaning_of(word)); }

    Glossary& glossary_;
    const Dialect& dialect_;
    std::vector<std::pair<std::string, const Procedure*>> words_;
};

}  // namespace

std::vector<HelpEntry> help_entries(Glossary& glossary, const Dialect& dialect) {
    const SpokenWords spoken(glossary, dialect);
    std::vector<HelpEntry> entries;
    for (const System* system : systems()) {
        BuiltIns& built_ins = glossary.built_ins(*system);
        for (const HelpEntry& declared : declared_entries(built_ins)) {
            if (auto entry = spoken.renamed(declared, built_ins.get(declared.name)))
                entries.push_back(std::move(*entry));
        }
    }
    if (const std::string end(dialect.word_for("end")); end != "end")
        entries.push_back({end, {"end"}, end, "Closes a definition.", "Control"});

    std::unordered_map<std::string, std::size_t> topic_order;
    for (const HelpEntry& entry : entries) topic_order.try_emplace(entry.topic, topic_order.size());
    std::ranges::stable_sort(entries, {}, [&](const HelpEntry& entry) { return topic_order[entry.topic]; });
    return entries;
}

Primitives help_primitives() { return help_declarations; }

}  // namespace triglot::logo
