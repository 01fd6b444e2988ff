// Help for the built-ins, taken from their declarations and from the library's comments.
#pragma once

#include <vector>

#include "common/language/language.hpp"
#include "scheme/runtime/built_ins.hpp"

namespace triglot::scheme {

std::vector<HelpEntry> reference_of(const BuiltIns& built_ins);

}  // namespace triglot::scheme
