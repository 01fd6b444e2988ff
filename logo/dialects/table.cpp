#include "logo/dialects/table.hpp"

#include <algorithm>

#include "logo/data/unsupported.hpp"

namespace triglot::logo {

constinit const System berkeley_system = {.name = "berkeley", .title = "Berkeley Logo"};

constinit const System fmslogo_system = {
    .name = "fmslogo",
    .title = "FMSLogo",
    .lends =
        "ask turtle turtles clearturtles setactivearea activearea pennormal sort timemilli circle2 "
        "distancexy "
        "screencolor pixel setlabelfont yield noyield",
    .lends_to_files =
        "black red green yellow blue magenta cyan white gray lightgray darkred darkgreen darkblue "
        "orange pink purple brown",
};

constinit const System xlogo_system = {
    .name = "xlogo",
    .title = "XLogo",
    .synonyms = "xlogo",
    .signs = "resetall setscreensize globalmake",
    .lends =
        "resetall setscreensize screensize setpw setps setpenshape globalmake integer mod absolute dot wash "
        "position setposition stopall fillzone fillpolygon findcolor setfontsize labellength animation "
        "stopanimation repaint",
    .why_lacking = why_xlogo_name_is_unsupported,
    .has_hash_comments = true,
    .has_plain_punctuation = true,
    .has_free_lines = true,
    .has_own_operators = true,
    .has_lexical_scope = true,
};

namespace {

constexpr const System* all_systems[] = {&berkeley_system, &fmslogo_system, &xlogo_system};

struct Row {
    std::string_view name;
    const System* system;
    std::string_view vocabulary;  // Its file in words/.
    std::string_view text;
};

constexpr Row rows[] = {
    {usual_dialect.name, &berkeley_system, "", "Berkeley Logo, in English"},
    {"french", &berkeley_system, "french", "in French: pour, avance, tournedroite"},
    {"spanish", &berkeley_system, "spanish", "in Spanish: para, avanza, giraderecha"},
    {"portuguese", &berkeley_system, "portuguese", "in Portuguese: aprenda, parafrente, paradireita"},
    {"german", &berkeley_system, "german", "in German: lerne, vorwärts, rechts"},
    {"italian", &berkeley_system, "italian", "in Italian: per, avanti, destra"},
    {"fmslogo", &fmslogo_system, "", "with FMSLogo's common names from the start"},
    {"xlogo", &xlogo_system, "", "XLogo: its names, colours, comments and lexical scope"},
    {"xlogo-french", &xlogo_system, "french", "XLogo in French"},
    {"xlogo-spanish", &xlogo_system, "spanish", "XLogo in Spanish"},
    {"xlogo-portuguese", &xlogo_system, "portuguese", "XLogo in Portuguese"},
    {"xlogo-german", &xlogo_system, "german", "XLogo in German"},
    {"xlogo-italian", &xlogo_system, "italian", "XLogo in Italian"},
};

}  // namespace

std::span<const System* const> systems() { return all_systems; }

const System* system_named(std::string_view name) {
    const auto* const found = std::ranges::find(all_systems, name, &System::name);
    return found == std::end(all_systems) ? nullptr : *found;
}

std::string system_names() {
    std::string names;
    for (const System* system : all_systems) names += (names.empty() ? "" : ", ") + std::string(system->name);
    return names;
}

SystemName split_system(std::string_view english, const System& usual) {
    const std::size_t dot = english.find('.');
    const System* named = dot == std::string_view::npos ? nullptr : system_named(english.substr(0, dot));
    return named != nullptr ? SystemName{named, english.substr(dot + 1)} : SystemName{&usual, english};
}

std::vector<DialectSummary> list_dialects() {
    std::vector<DialectSummary> list;
    for (const Row& row : rows) list.push_back({std::string(row.name), std::string(row.text)});
    return list;
}

const Dialect* DialectTable::find(std::string_view name) {
    if (name == usual_dialect.name) return &usual_dialect;
    for (const Row& row : rows) {
        if (row.name == name) return &keep(std::string(name), *row.system, built_in(row.vocabulary), false);
    }
    // A teacher's words under another system have a name like those above.
    for (const Dialect* dialect : teachers_) {
        if (dialect->name == name) return dialect;
        for (const System* system : all_systems) {
            if (name == std::string(system->name) + "-" + std::string(dialect->name))
                return &variant(*dialect, *system, false);
        }
    }
    return nullptr;
}

const Dialect& DialectTable::add(const std::string& name, Vocabulary vocabulary) {
    const Vocabulary& words = teachers_words_.emplace_back(std::move(vocabulary));
    const System* system = words.system().empty() ? &berkeley_system : system_named(words.system());
    const Dialect& dialect = keep(name, *system, &words, false);
    teachers_.insert(teachers_.begin(), &dialect);
    return dialect;
}

std::vector<const Dialect*> DialectTable::languages() {
    std::vector<const Dialect*> result = teachers_;
    for (const Row& row : rows) {
        if (row.name == row.vocabulary) result.push_back(find(row.name));
    }
    return result;
}

const Dialect& DialectTable::variant(const Dialect& dialect, const System& system, bool has_hash_comments) {
    for (const Row& row : rows) {
        if (row.system != &system || row.vocabulary.empty() != (dialect.vocabulary == nullptr)) continue;
        if (built_in(row.vocabulary) == dialect.vocabulary)
            return keep(std::string(row.name), system, dialect.vocabulary, has_hash_comments);
    }
    const auto own = std::ranges::find(teachers_, dialect.vocabulary, &Dialect::vocabulary);
    const Dialect& plain = own != teachers_.end() ? **own : dialect;
    const std::string prefix = plain.system == &system ? "" : std::string(system.name) + "-";
    return keep(prefix + std::string(plain.name), system, dialect.vocabulary, has_hash_comments);
}

const Vocabulary* DialectTable::synonyms(const System& system) { return built_in(system.synonyms); }

const Vocabulary* DialectTable::built_in(std::string_view file) {
    if (file.empty()) return nullptr;
    if (const auto known = built_in_.find(file); known != built_in_.end()) return &known->second;
    const std::string ending = "/" + std::string(file) + "." + std::string(vocabulary_extension);
    const std::span<const EmbeddedFile> files = vocabulary_files();
    const auto found =
        std::ranges::find_if(files, [&](const auto& each) { return each.path.ends_with(ending); });
    return &built_in_.try_emplace(file, std::string(found->path), found->text).first->second;
}

// Each dialect is made once, so that its address stands for it.
const Dialect& DialectTable::keep(std::string name, const System& system, const Vocabulary* words,
                                  bool has_hash_comments) {
    has_hash_comments = has_hash_comments || system.has_hash_comments;
    const auto is_it = [&](const Dialect& dialect) {
        return dialect.system == &system && dialect.vocabulary == words &&
               dialect.has_hash_comments == has_hash_comments;
    };
    if (is_it(usual_dialect)) return usual_dialect;
    if (const auto known = std::ranges::find_if(dialects_, is_it); known != dialects_.end()) return *known;
    return dialects_.emplace_back(
        Dialect{names_.emplace_back(std::move(name)), &system, words, has_hash_comments});
}

}  // namespace triglot::logo
