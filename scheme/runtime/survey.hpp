// A look through a whole source before any of it runs.
//
// Forms are compiled one at a time, but a few things later in a file change how its start must be compiled.
// If the last line calls procedure-environment, every procedure before it needs a real frame. If it defines
// a variable named `time`, that name is no keyword in the first line either.
#pragma once

#include "scheme/reader/reader.hpp"
#include "scheme/runtime/built_ins.hpp"

namespace triglot::scheme {

struct Survey {
    std::vector<Symbol> definitions;         // At top level.
    std::vector<Symbol> keywords_redefined;  // Defined as variables, and outside R7RS or not imported.
    std::vector<Span> requirements;          // Of the top-level forms that require other files.
    std::vector<Symbol> provided;            // By #%provide, if that lists nothing but names.
    bool needs_frames = false;
    bool runs_in_parallel = false;
};

// It stops quietly at a syntax error, which is reported when the run gets that far.
Survey survey(const Reader& reader, Heap& heap, BuiltIns& built_ins, Namespace& top_level);

// Whether the form is #%require, or is require with a file's name as in Racket rather than a test as in SICP.
bool is_requirement(const Syntax& form);

// The variables that a top-level form defines, as far as can be seen without expanding it.
std::vector<Symbol> names_defined_by(const Syntax& form);

}  // namespace triglot::scheme
