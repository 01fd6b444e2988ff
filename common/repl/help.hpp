// What ,help prints.
#pragma once

#include "common/repl/repl.hpp"

namespace triglot {

std::string help_on_commands(const std::vector<ReplCommand>& commands);

// Describes a built-in name, or lists the names of a topic. Throws an Error if it is neither.
std::string help_on(std::string_view name, const Language& language);

// Joins the words with spaces, in indented lines that fit a terminal.
std::string wrap_words(const std::vector<std::string>& words, std::size_t indentation);

}  // namespace triglot
