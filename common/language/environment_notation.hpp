// How a language's frames and procedures are shown, for `diagram` and `compare`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace triglot {

class Language;

// A row of the global frame for something that is not a variable, such as a Logo procedure.
struct GlobalRow {
    std::string name;
    std::string description;  // Written where a variable would have its value.
};

struct EnvironmentNotation {
    // A block is a frame that no call made. If the word for it is a keyword, such as Scheme's `let`,
    // sentences quote it as code.
    std::string_view block_word = "block";
    bool block_word_is_keyword = false;

    // Lists are drawn as boxes and arrows, and not written out as [a b c].
    bool draws_pairs = false;
    // Assigning to a name that has no binding makes a global variable, as Logo's `make` does.
    bool assignment_makes_global = false;
    // Written before a parameter that takes all the remaining arguments: the dot of (a . rest).
    std::string_view rest_mark = {};

    // The part of a procedure's text that is its body: `(* x x)` in `(lambda (x) (* x x))`.
    // Null to show all of the text.
    std::string_view (*body_in)(std::string_view procedure) = nullptr;
    // The global frame's rows, before those of the variables. `language` is the one that offers this.
    std::vector<GlobalRow> (*global_rows)(Language& language) = nullptr;
};

}  // namespace triglot
