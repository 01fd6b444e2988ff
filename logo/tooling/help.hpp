// Help on the built-in procedures, for Logo's own `help`, the REPL and the reference pages.
#pragma once

#include <vector>

#include "common/eval/primitive_table.hpp"
#include "common/language/language.hpp"
#include "logo/workspace/built_ins.hpp"

namespace triglot::logo {

// One entry for each built-in procedure that is not private, grouped by topic.
std::vector<HelpEntry> help_entries(const BuiltIns& built_ins);

Primitives help_primitives();  // Just `help`.

}  // namespace triglot::logo
