// Recognises the mistakes that come from other languages, from older Logos, and from pasting.
#pragma once

#include <optional>
#include <string>

#include "common/source/error.hpp"

namespace triglot::logo {

class Logo;

// What to write instead, if the text around the error shows such a habit.
std::optional<std::string> habit_note(Logo& logo, const Error& error);

}  // namespace triglot::logo
