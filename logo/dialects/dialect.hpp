// A dialect of Logo has two parts. Its vocabulary is the language of its words, such as French. Its system
// is the program whose rules it follows, such as XLogo. Any vocabulary goes with any system.
//
// The rest of Logo reads the fields here, and never asks which dialect it has. table.cpp has their values.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "logo/dialects/vocabulary.hpp"

namespace triglot::logo {

struct System {
    std::string_view name;
    std::string_view title;
    std::string_view synonyms = {};  // The file of its own names for things that have another name here.

    // A text that calls one of these, and does not define it, was written for this system.
    std::string_view signs = {};
    // A program of another system may call these, if it has no other meaning for them.
    std::string_view lends = {};
    std::string_view lends_to_files = {};  // At the prompt these are more likely slips.
    // Why a name of this system has no meaning here. Empty if it has one, or is not its name.
    std::string_view (*why_lacking)(std::string_view name) = nullptr;

    bool has_hash_comments = false;
    bool has_plain_punctuation = false;  // Braces, bars, tildes and semicolons in lists are only letters.
    bool has_free_lines = false;         // In a definition, the end of a line is only a blank.
    bool has_own_operators = false;      // It has & and |, and :a -1 subtracts.
    bool has_lexical_scope = false;
};

extern const System berkeley_system;
extern const System fmslogo_system;
extern const System xlogo_system;

std::span<const System* const> systems();
const System* system_named(std::string_view name);  // Null if there is none.
std::string system_names();

// An English name, and the system whose meaning for it is wanted.
struct SystemName {
    const System* system;
    std::string_view name;
};
// The system is `usual`, unless the name says another, as xlogo.label does.
SystemName split_system(std::string_view english, const System& usual);

struct Dialect {
    std::string_view name;
    const System* system = &berkeley_system;
    const Vocabulary* vocabulary = nullptr;  // Null for English.
    bool has_hash_comments = false;          // A file may have them whatever its system.

    // A word that the vocabulary lacks is English already.
    std::string_view english(std::string_view folded_word) const {
        const std::string_view found =
            vocabulary != nullptr ? vocabulary->english(folded_word, system->name) : "";
        return found.empty() ? folded_word : split_system(found, *system).name;
    }
    std::string_view word_for(std::string_view english) const {
        const std::string_view found = vocabulary != nullptr ? vocabulary->word_for(english) : "";
        return found.empty() ? english : found;
    }
    // Portuguese `para` is both `for` and `to`, so the rest of the line must tell: see starts_definition.
    bool may_open_definition(std::string_view folded_word) const {
        return vocabulary != nullptr && std::ranges::count(vocabulary->also_to(), folded_word) != 0;
    }
    bool has_berkeley_words() const { return vocabulary == nullptr && system == &berkeley_system; }
};

inline constexpr Dialect usual_dialect = {"logo"};

}  // namespace triglot::logo
