// What the layout of the text says about its parentheses: when an entry at the prompt is whole, how
// far to indent its next line, and where a missing or misplaced ) probably belongs.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::scheme {

std::unique_ptr<EntryScanner> make_entry_scanner();

// The error for a form that starts at `offset` and is still open at the end of the source.
Error unclosed_form_error(const Source& source, std::size_t offset);

// These look at one passage: the text around `offset`, from a top-level form at the margin to the next.

// If the passage has a ) too many, the one that seems to come too early.
std::optional<Note> early_closer_note(const Source& source, std::size_t offset);
// If a definition at the margin lies inside the passage's own, where a ) seems to be missing.
std::optional<Note> late_closer_note(const Source& source, std::size_t offset);

}  // namespace triglot::scheme
