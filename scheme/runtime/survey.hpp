// A look through a whole source before any of it runs.
//
// Forms are compiled one at a time, but a few things later in a file change how its start must be compiled.
// If the last line calls procedure-environment, every procedure before it needs a real frame. If it defines
// a variable named `time`, that name is no keyword in the first line either.
#pragma once

#include "scheme/runtime/built_ins.hpp"

namespace triglot::scheme {

struct Survey {
    std::vector<Symbol> definitions;         // At top level.
    std::vector<Symbol> keywords_redefined;  // Outside R7RS, and defined at top level as variables.
    std::vector<Span> requirements;          // Of the top-level forms that require other files.
    bool needs_frames = false;
    bool runs_in_parallel = false;
};

// It stops quietly at a syntax error, which is reported when the run gets that far.
Survey survey(const Source& source, bool fold_case, Heap& heap, const BuiltIns& built_ins,
              Namespace& top_level);

// Whether the form is #%require, or is require with a file's name as in Racket rather than a test as in SICP.
bool is_requirement(const Syntax& form);

// The name that a plain (define ...) form defines, or null.
const Syntax* name_defined_by(const Syntax& form);

}  // namespace triglot::scheme
