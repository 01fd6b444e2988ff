#include "scheme/dialects/dialect.hpp"

#include <algorithm>

#include "common/text/lines.hpp"

namespace triglot::scheme {
namespace {

// Makes the row read, print and run as `#lang racket` does.
constexpr Dialect like_racket(Dialect row) {
    row.notation = Notation::Racket;
    row.echoes_definitions = false;
    row.keeps_case = row.echoes = row.is_hosted_by_racket = row.has_modules = true;
    row.has_defaults = row.infers_names = row.counts_microseconds = row.has_rational_gcd = true;
    return row;
}

// Where a file shows the signs of several rows, the last of them is chosen.
constexpr Dialect table[] = {
    {.name = "scheme", .summary = "R7RS, with the names that SICP, MIT Scheme and CS61A assume"},
    {.name = "sicp",
     .summary = "Racket's #lang sicp",
     .languages = "sicp neil/sicp",
     .extends = "scheme",
     .keeps_case = true,
     .echoes = true,
     .is_hosted_by_racket = true,
     .counts_microseconds = true,
     .has_rational_gcd = true,
     .amb_tries_again = true},
    {.name = "r5rs",
     .summary = "Racket's #lang r5rs and #lang r7rs",
     .languages = "r5rs r7rs mzscheme",
     .extends = "scheme",
     .keeps_case = true,
     .is_hosted_by_racket = true,
     .renames_require = true},
    like_racket({.name = "racket",
                 .summary = "#lang racket, as SICP's readers use it",
                 .languages = "racket",
                 .folder = "racket",
                 .extends = "scheme",
                 .prints_expressions = true}),
    like_racket({.name = "plt-scheme",
                 .summary = "#lang scheme: Racket, but a list prints without a quote",
                 .languages = "scheme",
                 .extends = "racket"}),
    like_racket({.name = "simply-racket",
                 .summary = "#lang simply-scheme: Racket, with the library of Simply Scheme",
                 .languages = "simply-scheme dyoo/simply-scheme berkeley",
                 .folder = "simply",
                 .extends = "racket",
                 .prints_expressions = true}),
    {.name = "gauche",
     .summary = "Gauche, with use and its print",
     .signs = "use/top add-load-path/top",
     .folder = "gauche",
     .extends = "scheme",
     .keeps_case = true},
    {.name = "mit",
     .summary = "MIT Scheme, with declare",
     .signs = "declare/head",
     .folder = "mit",
     .extends = "scheme"},
    {.name = "simply-scheme",
     .summary = "the words and sentences of the book Simply Scheme",
     .signs = "word word? sentence sentence? se butfirst bf butlast bl item/2 member?/2 keep/2 appearances "
              "before?/2 accumulate/2 first/word last/word show/1 show-line align/3 make-node/2 datum/1 "
              "children/1 repeated/2",
     .folder = "simply",
     .extends = "mit"},
    {.name = "stk",
     .summary = "Berkeley's STk: Simply Scheme, with provide",
     .signs = "provide/top",
     .folder = "stk",
     .extends = "simply-scheme"},
};

template <class Test>
const Dialect* find_row(const Test& test) {
    const Dialect* row = std::ranges::find_if(table, test);
    return row == std::end(table) ? nullptr : row;
}

}  // namespace

std::span<const Dialect> dialects() { return table; }

const Dialect* dialect_named(std::string_view name) {
    return find_row([&](const Dialect& row) { return row.name == name; });
}

const Dialect* dialect_of_language(std::string_view language) {
    return find_row([&](const Dialect& row) {
        for (std::string_view starts = row.languages; !starts.empty();) {
            if (language.starts_with(take_word(starts))) return true;
        }
        return false;
    });
}

const Dialect& dialect_for_other_languages() { return *dialect_of_language("r5rs"); }

bool includes(const Dialect& dialect, const Dialect& other) {
    const Dialect* row = &dialect;
    while (row && row != &other) row = dialect_named(row->extends);
    return row != nullptr;
}

}  // namespace triglot::scheme
