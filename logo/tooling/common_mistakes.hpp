// Recognises the mistakes that come from other languages, from older Logos, and from pasting. For example,
// `x = 5` fails because there is no procedure x, and the note says to write make "x 5.
#pragma once

#include <optional>
#include <string>

#include "common/source/error.hpp"
#include "common/source/sources.hpp"
#include "logo/dialects/dialect.hpp"

namespace triglot::logo {

// What to write instead, if the text around the error shows such a mistake.
std::optional<std::string> common_mistake_note(const Sources& sources, const Dialect& dialect,
                                               const Error& error);

}  // namespace triglot::logo
