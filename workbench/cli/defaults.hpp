// How a run on the command line starts out, before any flag: it owns its process, it has signals, and
// its notes can name flags.
#pragma once

#include "workbench/session/run_options.hpp"

namespace triglot::workbench {

RunOptions command_line_defaults(const LanguageTable& languages);

}  // namespace triglot::workbench
