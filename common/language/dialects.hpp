// A dialect is one system's version of a language, such as Racket's Scheme, or Logo in French.
//
// A language keeps a table of its dialects, and picks a row for each file by what the file says. A user
// can pick one too. The clients know only what is here: the names, and a line about each.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace triglot {

struct DialectSummary {
    std::string name;  // In lower case, as a user types it. No two languages share one.
    std::string text;
};

// What a user has asked for.
struct DialectChoice {
    std::string name;  // Of a row of the table, or of a file. Empty leaves the choice to the language.
    std::string file_text = {};  // For a dialect that the user has written, its file's text.
};

struct Dialects {
    std::vector<DialectSummary> (*list)() = nullptr;  // The usual one comes first.
    std::string_view file_extension = {};             // Of a dialect's file, if users can write one.
};

}  // namespace triglot
