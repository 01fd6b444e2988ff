// How the workbench makes a Scheme interpreter.
#pragma once

#include <memory>

#include "common/language/language.hpp"
#include "scheme/runtime/options.hpp"

namespace triglot::turtle {
class Turtle;
}

namespace triglot::scheme {

std::unique_ptr<Language> make_language(Interpreter& interpreter, turtle::Turtle& turtle, Options options);

}  // namespace triglot::scheme
