// Scheme's dialects, as one table. A row says how a file is known to be in the dialect, what names the
// dialect adds, and how it reads, prints and runs. The rest of the front end looks at these fields, never at
// the name.
//
// A dialect's own names are written in Scheme, in a folder beside this file: see runtime/built_ins.hpp.
#pragma once

#include <span>
#include <string_view>

#include "common/source/embedded_file.hpp"
#include "scheme/data/notation.hpp"

namespace triglot::scheme {

struct Dialect {
    std::string_view name;
    std::string_view summary;

    // How a file says that it is in this dialect. Each is a list of words.

    std::string_view languages = {};  // What follows #lang starts with one of them.
    std::string_view signs = {};      // It uses one without defining it: see runtime/signs.hpp.

    // Its names.

    std::string_view folder = {};   // Of its own definitions, if it has any.
    std::string_view extends = {};  // The dialect whose names it has too. Only the first row has none.

    // Reading and printing.

    Notation notation = Notation::Standard;
    bool keeps_case = false;
    bool echoes = false;              // A file prints the value of each top-level expression.
    bool echoes_definitions = true;   // At the prompt, by printing the name.
    bool prints_expressions = false;  // The echo of a list is '(1 2), and not (1 2).

    // Running.

    bool is_hosted_by_racket = false;  // See runtime/lang_files.hpp.
    bool renames_require = false;      // require and provide mean #%require and #%provide.
    bool has_modules = false;          // Each file has a top level of its own: see runtime/module.hpp.
    bool has_defaults = false;         // For parameters, as in (lambda (x [y 1] #:key [key car]) ...).
    bool infers_names = false;         // (define f (let (...) (lambda ...))) makes a procedure named f.
    bool counts_microseconds = false;  // In `runtime`, which otherwise counts seconds.
    bool has_rational_gcd = false;
    bool amb_tries_again = false;  // (amb) at top level does what try-again does.
};

std::span<const Dialect> dialects();
inline const Dialect& usual_dialect() { return dialects().front(); }
const Dialect* dialect_named(std::string_view name);  // Null if there is none.
const Dialect* dialect_of_language(std::string_view language);
// For a #lang that no row names, and that is not known to be beyond triglot.
const Dialect& dialect_for_other_languages();
// Whether the dialect has all the names of the other one.
bool includes(const Dialect& dialect, const Dialect& other);

// The Scheme files of all the dialects' folders.
std::span<const EmbeddedFile> dialect_files();

}  // namespace triglot::scheme
