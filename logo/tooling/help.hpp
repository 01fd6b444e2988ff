// Help on the built-in procedures, for Logo's own `help`, the REPL and the reference pages.
#pragma once

#include <vector>

#include "common/eval/primitive_table.hpp"
#include "common/language/language.hpp"
#include "logo/workspace/glossary.hpp"

namespace triglot::logo {

// One entry for each built-in procedure that is not private, grouped by topic.
// Each goes by its name in the dialect, and has its English names among the others.
std::vector<HelpEntry> help_entries(Glossary& glossary, const Dialect& dialect);

Primitives help_primitives();  // Just `help`.

}  // namespace triglot::logo
