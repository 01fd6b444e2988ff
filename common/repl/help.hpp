// Help with the names of a language: what one means, and how one that is half typed could end.
#pragma once

#include "common/language/language.hpp"

namespace triglot {

// Those of the names that start so, whatever their case, in order and without repeats.
std::vector<std::string> names_starting(std::string_view start, std::vector<std::string> names);

// Describes a built-in name, or lists the names of a topic. Throws an Error if it is neither.
std::string help_on(std::string_view name, const Language& language);

}  // namespace triglot
