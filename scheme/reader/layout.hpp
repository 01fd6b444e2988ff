// What the layout of the text says about its parentheses: when an entry at the prompt is whole, how
// far to indent its next line, and where a missing ) probably belongs.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::scheme {

std::unique_ptr<EntryScanner> make_entry_scanner();

// The error for a form that starts at `offset` and is still open at the end of the source.
Error unclosed_form_error(const Source& source, std::size_t offset);

}  // namespace triglot::scheme
