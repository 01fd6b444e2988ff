// The way in to Logo: all that the workbench needs to know of this folder.
#pragma once

#include <memory>

#include "common/language/language.hpp"

namespace triglot::turtle {
class Turtle;
}

namespace triglot::logo {

// The interpreter and the turtle must outlive the language.
std::unique_ptr<Language> make_language(Interpreter& interpreter, turtle::Turtle& turtle);

}  // namespace triglot::logo
