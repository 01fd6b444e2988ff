// From what a user types to choose a dialect, a name or a file's path, to a choice that a language can use.
#pragma once

#include "common/host/host.hpp"
#include "workbench/session/language_table.hpp"

namespace triglot::workbench {

// The language that has a dialect of this name, in any case, or that reads dialects from such a file.
// Null if there is none.
const Descriptor* language_of_dialect(const LanguageTable& languages, std::string_view name);
// Throws a UsageError, which lists the names, unless the dialect is of this language. Null is any language.
void check_dialect(const LanguageTable& languages, const Descriptor* language, std::string_view name);

bool names_dialect_file(const LanguageTable& languages, std::string_view name);
// Reads the file, if the name is a file's. Throws a UsageError if it cannot.
DialectChoice dialect_choice(const LanguageTable& languages, const std::string& name, Host& host);

// Such as "scheme, sicp, racket", and the form of a file's name if the language reads any.
std::string dialect_names(const Descriptor& language, std::string_view separator);

}  // namespace triglot::workbench
