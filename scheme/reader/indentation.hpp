// Guesses where a missing or misplaced ) belongs, from how the lines are indented.
//
// People indent what they mean. In the text below, the last line starts to the left of (< x 0, so it
// was not meant to be inside that list, and the ) probably belongs after the 0:
//
//     (if (< x 0
//       'minus)
#pragma once

#include <optional>

#include "common/source/error.hpp"
#include "common/source/sources.hpp"

namespace triglot::scheme {

// The error for a form that starts at `offset` and is still open at the end of the source.
Error unclosed_form_error(const Source& source, std::size_t offset);

// These look at one passage: the text around `offset`, from a top-level form at the margin to the next.

// If the passage has a ) too many, the one that seems to come too early.
std::optional<Note> early_closer_note(const Source& source, std::size_t offset);
// If a definition at the margin lies inside the passage's own, where a ) seems to be missing.
std::optional<Note> late_closer_note(const Source& source, std::size_t offset);

}  // namespace triglot::scheme
