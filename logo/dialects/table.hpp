// The table of Logo's dialects, with any that a session has read from a teacher's file.
//
// A vocabulary is parsed when it is first wanted, so a program in English pays for none.
#pragma once

#include <deque>
#include <span>

#include "common/language/dialects.hpp"
#include "common/source/embedded_file.hpp"
#include "logo/dialects/dialect.hpp"

namespace triglot::logo {

std::span<const EmbeddedFile> vocabulary_files();
std::vector<DialectSummary> list_dialects();

inline constexpr std::string_view vocabulary_extension = "words";

// All that it gives lasts as long as it does.
class DialectTable {
public:
    const Dialect* find(std::string_view name);  // Null if there is none.
    // A later file of the same name takes the place of an earlier one.
    const Dialect& add(const std::string& name, Vocabulary vocabulary);

    // One dialect for each language but English, the teachers' first.
    std::vector<const Dialect*> languages();
    // The same words under another system, or with comments that start with #.
    const Dialect& variant(const Dialect& dialect, const System& system, bool has_hash_comments);
    const Vocabulary* synonyms(const System& system);  // Null if it has none.

private:
    const Vocabulary* built_in(std::string_view file);
    const Dialect& keep(std::string name, const System& system, const Vocabulary* words,
                        bool has_hash_comments);

    std::map<std::string_view, Vocabulary> built_in_;
    std::deque<Vocabulary> teachers_words_;
    std::vector<const Dialect*> teachers_;  // Newest first.
    std::deque<std::string> names_;
    std::deque<Dialect> dialects_;
};

}  // namespace triglot::logo
