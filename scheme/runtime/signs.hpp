// Tells a file's dialect from its own words.
//
// A file that calls `butfirst`, and nowhere binds that name, was written for the book Simply Scheme. Such a
// name is a sign of the dialect. The table of dialects lists the signs, each perhaps with a condition:
//
//     butfirst       it is used at all
//     accumulate/2   it is called with two operands
//     declare/head   it starts a form
//     use/top        it starts a top-level form
//     first/word     it is given a quoted word, or is handed to `every`
#pragma once

#include "scheme/dialects/dialect.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {

// Null if it shows none.
const Dialect* dialect_shown_by(const Source& source, bool fold_case, const Survey& survey, Heap& heap,
                                Namespace& top_level);

}  // namespace triglot::scheme
