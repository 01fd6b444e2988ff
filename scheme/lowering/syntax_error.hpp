// How the expander and the special forms report a form that is not well made.
#pragma once

#include <string>

#include "common/source/error.hpp"
#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

Error syntax_error(const Syntax& form, std::string message);
// As it was written, cut short for a message.
std::string describe(Heap& heap, const Syntax& form);

}  // namespace triglot::scheme
