// For the prompt: says when the lines typed so far make a whole entry, and how far to indent the next.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::scheme {

std::unique_ptr<EntryScanner> make_entry_scanner();

}  // namespace triglot::scheme
