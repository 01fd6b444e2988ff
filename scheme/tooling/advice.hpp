// Notes that say what probably went wrong, for the mistakes that beginners make most.
#pragma once

#include "common/source/error.hpp"
#include "common/text/suggest.hpp"

namespace triglot::scheme {

class Driver;

void add_advice(Driver& driver, Error& error, SuggestionAllowance& suggestions);
// Adds a note if the indentation shows that a misplaced ) caused the error.
void blame_parentheses(Driver& driver, Error& error);

}  // namespace triglot::scheme
