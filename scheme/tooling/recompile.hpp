// For `,scope`: compiles the program's procedures again after the policy has changed.
//
// A procedure keeps the policy that it was compiled with, so each top-level procedure definition is read
// and run again. A procedure inside a closure or a list has no definition to run. The variables that
// hold one are named, so that the user can define them again.
#pragma once

#include <string>

#include "common/language/language.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// Returns a sentence or two for the user.
std::string recompile_procedures(Driver& driver, const Language& language);

}  // namespace triglot::scheme
