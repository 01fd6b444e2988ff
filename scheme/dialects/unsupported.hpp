// The parts of Racket that triglot leaves out, so that a program that needs one is told which.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/source/error.hpp"

namespace triglot::scheme {

// The Error::code of a refusal. No handler is given one, since the program would then go on wrongly.
inline constexpr int refusal_code = 3;

// Each gives the likes of "classes and objects", or nothing if it is not known to be left out.
std::optional<std::string_view> unsupported_name(std::string_view name);
std::optional<std::string_view> unsupported_collection(std::string_view path);  // As in (require racket/gui).
std::optional<std::string_view> unsupported_language(std::string_view language);

// "class is not supported: triglot leaves out Racket's classes and objects"
Error refusal(const std::string& what, std::string_view part, Span span = {});

}  // namespace triglot::scheme
