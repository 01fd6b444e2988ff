// Notes that say what probably went wrong, for the mistakes that beginners make most.
#pragma once

#include "common/source/error.hpp"

namespace triglot::scheme {

class Driver;

void add_advice(Driver& driver, Error& error);
// Adds a note if the indentation shows that a misplaced ) caused the error.
void blame_parentheses(Driver& driver, Error& error);

}  // namespace triglot::scheme
