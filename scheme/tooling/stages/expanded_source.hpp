// Writes a source again with its macros expanded.
//
// A form that no macro changed is copied as the user wrote it, and so is all that lies between the forms. A
// macro's definition has done its work, and leaves only a comment.
#pragma once

#include "common/language/stages.hpp"
#include "scheme/tooling/stages/record.hpp"

namespace triglot::scheme::stages {

struct ReadForm {
    const Syntax* syntax;
    bool folds_case;
};

// Of the source's first `length` bytes. The forms may be in any order.
Expansion expanded_source(const Source& source, std::size_t length, std::vector<ReadForm> forms,
                          ExpansionRecord& record);

}  // namespace triglot::scheme::stages
