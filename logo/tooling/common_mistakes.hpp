// Recognises the mistakes that come from other languages, from older Logos, and from pasting.
#pragma once

#include <optional>
#include <string>

#include "common/source/error.hpp"
#include "common/source/sources.hpp"

namespace triglot::logo {

// What to write instead, if the text around the error shows such a mistake.
std::optional<std::string> common_mistake_note(const Sources& sources, const Error& error);

}  // namespace triglot::logo
